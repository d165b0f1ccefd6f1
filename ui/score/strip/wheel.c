#include "ui/score/strip/wheel.h"

#include "ui/lanes/lane/input.h"
#include "ui/state/score-sight.h"

/* The share of the view by which one notch scrolls. */
#define NOTCH_SHARE 0.125

typedef struct {
    VmStrip *strip;
    gboolean has_notes;
    double x; /* the pointer, within the plot */
    double y;
    VmInterval pinched;
} Wheel;

static void motion_cb(Wheel *wheel, double x, double y)
{
    wheel->x = x - VM_GUTTER_PX;
    wheel->y = y;
}

static void zoom_times(Wheel *wheel, VmInterval times, double factor)
{
    VmStage stage = vm_strip_measure(wheel->strip);
    double pivot_s = vm_stage_time_s(&stage, fmax(wheel->x, 0));

    vm_strip_set_times(wheel->strip, vm_interval_zoom(times, factor, pivot_s));
}

static void zoom_notes(const Wheel *wheel, const VmStage *stage, double factor)
{
    double pivot = vm_stage_note(stage, fmin(wheel->y, vm_stage_own_top(stage) - 1));

    vm_score_view_set_notes(stage->view, vm_interval_zoom(stage->notes, factor, pivot));
}

static gboolean scroll_cb(Wheel *wheel, double dx, double dy, GtkEventControllerScroll *scroll)
{
    VmStage stage = vm_strip_measure(wheel->strip);
    VmInterval times = vm_strip_get_times(wheel->strip);
    GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    gboolean is_notched = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    double step_s = is_notched ? NOTCH_SHARE * vm_interval_length(times) : 1 / stage.px_per_s;
    double step_notes =
        is_notched ? NOTCH_SHARE * vm_interval_length(stage.notes) : 1 / vm_stage_row_px(&stage);
    gboolean is_shifted = (held & GDK_SHIFT_MASK) != 0;

    if ((held & GDK_CONTROL_MASK) && wheel->has_notes && (is_shifted || wheel->x < 0)) {
        zoom_notes(wheel, &stage, vm_scroll_get_zoom(scroll, dx + dy));
    } else if (held & GDK_CONTROL_MASK) {
        zoom_times(wheel, times, vm_scroll_get_zoom(scroll, dy));
    } else if (wheel->has_notes && !is_shifted) {
        vm_strip_set_times(wheel->strip, vm_interval_shift(times, dx * step_s));
        vm_score_view_set_notes(stage.view, vm_interval_shift(stage.notes, -dy * step_notes));
    } else {
        vm_strip_set_times(wheel->strip, vm_interval_shift(times, (dx + dy) * step_s));
    }
    return GDK_EVENT_STOP;
}

static void pinch_begin_cb(Wheel *wheel)
{
    wheel->pinched = vm_strip_get_times(wheel->strip);
}

static void pinch_cb(Wheel *wheel, double scale)
{
    zoom_times(wheel, wheel->pinched, 1 / scale);
}

void vm_wheel_attach(VmStrip *strip, const VmStripKind *kind)
{
    Wheel *wheel = g_new0(Wheel, 1);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    GtkGesture *pinch = gtk_gesture_zoom_new();

    wheel->strip = strip;
    wheel->has_notes = kind->is_roll;
    g_object_set_data_full(G_OBJECT(strip), "wheel", wheel, g_free);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(motion_cb), wheel);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(motion_cb), wheel);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(scroll_cb), wheel);
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(pinch_begin_cb), wheel);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(pinch_cb), wheel);
    gtk_widget_add_controller(GTK_WIDGET(strip), motion);
    gtk_widget_add_controller(GTK_WIDGET(strip), scroll);
    gtk_widget_add_controller(GTK_WIDGET(strip), GTK_EVENT_CONTROLLER(pinch));
}
