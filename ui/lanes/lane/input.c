#include "ui/lanes/lane/input.h"

/* What one notch of the wheel does: a share of the view, or a factor of zoom. */
#define NOTCH_SHARE 0.125
#define NOTCH_ZOOM 1.25
/* How far a touchpad travels for the zoom of one notch. */
#define NOTCH_PX 30.0
/* A drag past the edge scrolls, each second, by this many times its distance from it. */
#define EDGE_SCROLL_PER_S 8.0

typedef struct {
    GtkWidget *lane;
    const VmLaneKind *kind;
    VmDrag drag;
    gboolean is_folded;
    gboolean hovering;
    double pinch_length;

    /* The drag in progress, while tool is set. */
    const VmTool *tool;
    double press_x;
    double press_y;
    gboolean moved;
    guint tick_id;
    gint64 tick_time_us;
} Input;

static VmAxis get_axis(const Input *input)
{
    return vm_lane_kind_get_axis(input->kind, input->drag.view, input->lane);
}

static void locate(Input *input, double widget_x, double y)
{
    input->drag.axis = get_axis(input);
    input->drag.x = widget_x - VM_GUTTER_PX;
    input->drag.y = y;
    input->drag.height = gtk_widget_get_height(input->lane);
}

static const VmTool *pick_tool(Input *input)
{
    const VmLaneKind *kind = input->kind;

    /* The lane's border takes the last pixel above the edge. */
    if (input->is_folded || input->drag.x < 0 || input->drag.y < VM_EDGE_BELOW_PX ||
        input->drag.y >= input->drag.height + 1 - VM_EDGE_ABOVE_PX)
        return NULL;
    return kind->pick_tool != NULL ? kind->pick_tool(&input->drag) : &vm_range_tool;
}

static void update_hover(Input *input)
{
    VmDrag *drag = &input->drag;
    const VmTool *tool = input->tool != NULL ? input->tool : pick_tool(input);
    gint64 sample = vm_axis_sample(&drag->axis, drag->x);
    gboolean inside = input->hovering && input->kind->extent != VM_EXTENT_NONE && drag->x >= 0 &&
                      sample < vm_view_get_state(drag->view)->sound->n_samples;

    gtk_widget_set_cursor_from_name(input->lane, tool != NULL ? tool->cursor_name : NULL);
    vm_view_set_pointer(drag->view, inside ? sample : VM_NOWHERE);
}

static void motion_cb(Input *input, double x, double y, GtkEventController *motion)
{
    input->hovering = TRUE;
    input->drag.modifiers = gtk_event_controller_get_current_event_state(motion);
    locate(input, x, y);
    update_hover(input);
}

static gboolean query_tooltip_cb(Input *input, int x, int y, gboolean by_keys, GtkTooltip *tooltip)
{
    if (by_keys || !input->hovering || vm_view_is_dragging(input->drag.view))
        return FALSE;

    const VmTool *tool = pick_tool(input);
    g_autofree char *text =
        tool != NULL && tool->explain != NULL ? tool->explain(&input->drag) : NULL;

    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

static void leave_cb(Input *input)
{
    input->hovering = FALSE;
    vm_view_set_pointer(input->drag.view, VM_NOWHERE);
}

/* Tools see a pointer that stays within the plot. */
static void move_tool(Input *input)
{
    VmDrag *drag = &input->drag;
    double x = drag->x;

    drag->x = CLAMP(x, 0, drag->axis.width);
    input->tool->move(drag);
    drag->x = x;
}

static gboolean edge_scroll_cb(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    Input *input = data;
    VmDrag *drag = &input->drag;
    gint64 now_us = gdk_frame_clock_get_frame_time(clock);
    double elapsed_s = (double)(now_us - input->tick_time_us) / G_USEC_PER_SEC;
    double beyond_px = drag->x - CLAMP(drag->x, 0, drag->axis.width);

    input->tick_time_us = now_us;
    if (beyond_px != 0) {
        vm_view_scroll_to(drag->view,
                          vm_axis_position(&drag->axis, beyond_px * EDGE_SCROLL_PER_S * elapsed_s));
        move_tool(input);
    }
    return G_SOURCE_CONTINUE;
}

static void end_drag(Input *input, gboolean cancelled)
{
    const VmTool *tool = g_steal_pointer(&input->tool);
    VmDrag *drag = &input->drag;

    if (tool == NULL)
        return;

    if (input->tick_id != 0)
        gtk_widget_remove_tick_callback(input->lane, input->tick_id);
    input->tick_id = 0;
    drag->levels->is_held = FALSE;

    if (tool->release != NULL)
        tool->release(drag, cancelled);
    if (cancelled) {
        vm_view_set_range(drag->view, drag->old_range);
        vm_view_select(drag->view, drag->old_selection, drag->old_cursor);
    } else if (drag->refusal != NULL) {
        gtk_widget_activate_action(input->lane, "win.tell", "s", drag->refusal->message);
    }
    g_clear_error(&drag->refusal);
    vm_view_set_dragging(drag->view, FALSE);
}

static void drag_begin_cb(Input *input, double x, double y, GtkEventController *gesture)
{
    VmDrag *drag = &input->drag;

    locate(input, x, y);
    drag->modifiers = gtk_event_controller_get_current_event_state(gesture);
    drag->old_range = vm_view_get_range(drag->view);
    drag->old_selection = vm_view_get_selection(drag->view);
    drag->old_cursor = vm_view_get_cursor(drag->view);

    const VmTool *tool = pick_tool(input);

    if (tool == NULL || vm_view_is_dragging(drag->view))
        return;

    vm_view_set_dragging(drag->view, TRUE);
    drag->levels->is_held = TRUE;
    input->tool = tool;
    input->press_x = x;
    input->press_y = y;
    input->moved = FALSE;
    tool->press(drag);
}

static void drag_update_cb(Input *input, double dx, double dy, GtkEventController *gesture)
{
    if (input->tool == NULL || input->tool->move == NULL ||
        (!input->moved && hypot(dx, dy) < VM_DRAG_THRESHOLD_PX))
        return;

    if (!input->moved && input->kind->extent == VM_EXTENT_VIEW) {
        input->tick_time_us = g_get_monotonic_time();
        input->tick_id = gtk_widget_add_tick_callback(input->lane, edge_scroll_cb, input, NULL);
    }
    input->moved = TRUE;
    input->drag.modifiers = gtk_event_controller_get_current_event_state(gesture);
    locate(input, input->press_x + dx, input->press_y + dy);
    move_tool(input);
}

static void drag_end_cb(Input *input)
{
    end_drag(input, FALSE);
}

static void drag_cancel_cb(Input *input)
{
    end_drag(input, TRUE);
}

static void aim_at_segment(const VmDrag *drag)
{
    VmSpan selection = vm_view_get_selection(drag->view);
    gint64 sample = vm_axis_sample(&drag->axis, drag->x);

    if (sample < selection.start || sample >= selection.end)
        vm_view_select_segment(drag->view, sample);
}

static void pressed_cb(Input *input, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
    const VmLaneKind *kind = input->kind;
    VmDrag *drag = &input->drag;

    locate(input, x, y);
    if (input->is_folded || drag->x < 0 || kind->extent != VM_EXTENT_VIEW)
        return;

    if (n_presses == 2 && input->tool != NULL && input->tool->double_click_selects)
        vm_view_select_segment(drag->view, vm_axis_sample(&drag->axis, drag->x));
    else if (gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY &&
             !vm_view_is_dragging(drag->view))
        (kind->aim != NULL ? kind->aim : aim_at_segment)(drag);
}

static void released_cb(Input *input, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
    const char *action = input->kind->double_click_action;

    if (n_presses == 2 && action != NULL && pick_tool(input) != NULL && !input->moved)
        gtk_widget_activate_action(input->lane, action, NULL);
}

static void zoom_about_pointer(Input *input, double length)
{
    VmRange range = vm_view_get_range(input->drag.view);
    double pivot = vm_axis_position(&input->drag.axis, input->drag.x);

    vm_view_zoom_about(input->drag.view, length,
                       CLAMP(pivot, range.start, range.start + range.length));
}

static gboolean is_wheel(GtkEventControllerScroll *scroll)
{
    return gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
}

double vm_scroll_get_zoom(GtkEventControllerScroll *scroll, double distance)
{
    return pow(NOTCH_ZOOM, is_wheel(scroll) ? distance : distance / NOTCH_PX);
}

static gboolean scroll_cb(Input *input, double dx, double dy, GtkEventControllerScroll *scroll)
{
    VmRange range = vm_view_get_range(input->drag.view);
    double step = is_wheel(scroll) ? NOTCH_SHARE : 1 / get_axis(input).width;
    GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    gboolean zooms = (held & GDK_CONTROL_MASK) != 0;

    /* These are left to scroll through the lanes, or to zoom a vertical scale. */
    if (input->drag.x < 0 || (zooms && (held & GDK_SHIFT_MASK) && input->kind->survey != NULL))
        return GDK_EVENT_PROPAGATE;

    if (zooms)
        zoom_about_pointer(input, range.length * vm_scroll_get_zoom(scroll, dy));
    else
        vm_view_scroll_to(input->drag.view, range.start + (dx + dy) * step * range.length);
    return GDK_EVENT_STOP;
}

static void pinch_begin_cb(Input *input)
{
    input->pinch_length = vm_view_get_range(input->drag.view).length;
}

static void pinch_cb(Input *input, double scale)
{
    zoom_about_pointer(input, input->pinch_length / scale);
}

static void view_changed_cb(VmView *view, guint changes, GObject *lane)
{
    Input *input = g_object_get_data(lane, "input");

    if ((changes & VM_VIEW_DRAGGING) && !vm_view_is_dragging(view))
        end_drag(input, TRUE);
    if (changes & VM_VIEW_RANGE) {
        input->drag.axis = get_axis(input);
        if (input->hovering)
            update_hover(input);
    }
}

static gpointer add_controller(Input *input, gpointer controller)
{
    gtk_widget_add_controller(input->lane, controller);
    return controller;
}

void vm_lane_input_attach(GtkWidget *lane, const VmLaneKind *kind, VmView *view, gpointer memory,
                          VmScale *levels)
{
    Input *input = g_new0(Input, 1);

    input->lane = lane;
    input->kind = kind;
    input->drag.view = view;
    input->drag.lane = lane;
    input->drag.variant = kind->variant;
    input->drag.memory = memory;
    input->drag.levels = levels;
    g_object_set_data_full(G_OBJECT(lane), "input", input, g_free);
    g_signal_connect_object(input->drag.view, "changed", G_CALLBACK(view_changed_cb), lane, 0);

    /* The controller added last is the first to see an event. */
    GtkGestureSingle *click = add_controller(input, gtk_gesture_click_new());
    GtkGesture *drag = add_controller(input, gtk_gesture_drag_new());
    GtkGesture *pinch = add_controller(input, gtk_gesture_zoom_new());
    GtkEventController *motion = add_controller(input, gtk_event_controller_motion_new());
    GtkEventController *scroll = add_controller(
        input, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));

    gtk_gesture_single_set_button(click, 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(pressed_cb), input);
    g_signal_connect_swapped(click, "released", G_CALLBACK(released_cb), input);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(drag_begin_cb), input);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(drag_update_cb), input);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(drag_end_cb), input);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(drag_cancel_cb), input);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(motion_cb), input);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(motion_cb), input);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(leave_cb), input);
    g_signal_connect_swapped(lane, "query-tooltip", G_CALLBACK(query_tooltip_cb), input);
    gtk_widget_set_has_tooltip(lane, kind->has_formants);
    if (kind->extent == VM_EXTENT_NONE)
        return;

    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(pinch_begin_cb), input);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(pinch_cb), input);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(scroll_cb), input);
}

void vm_lane_input_set_folded(GtkWidget *lane, gboolean is_folded)
{
    Input *input = g_object_get_data(G_OBJECT(lane), "input");

    if (input != NULL)
        input->is_folded = is_folded;
}
