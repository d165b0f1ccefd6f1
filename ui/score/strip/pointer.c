#include "ui/score/strip/pointer.h"

#include "ui/lanes/lane/input.h"
#include "ui/state/score-sight.h"

/* A drag past the edge scrolls, each second, by this many times its distance from it. */
#define EDGE_SCROLL_PER_S 8.0

struct VmPointer {
    VmStrip *strip;
    const VmStripKind *kind;
    VmScoreView *view;
    VmGrip grip;

    /* The drag in progress, while tool is set. */
    const VmScoreTool *tool;
    gboolean is_doubled; /* what that does waits for the release, as a drag may begin */
    guint32 press_time_ms;
    double press_x;
    double old_cursor_s;
    VmInterval old_range;
    guint tick_id;
    gint64 tick_time_us;
};

static VmDocument *get_document(const VmPointer *pointer)
{
    return vm_view_get_document(vm_score_view_get_view(pointer->view));
}

static void locate(VmPointer *pointer, double widget_x, double y, gpointer controller)
{
    pointer->grip.stage = vm_strip_measure(pointer->strip);
    pointer->grip.x = widget_x - VM_GUTTER_PX;
    pointer->grip.y = y;
    pointer->grip.modifiers = gtk_event_controller_get_current_event_state(controller);
}

static const VmScoreTool *pick_tool(const VmPointer *pointer)
{
    return pointer->grip.x >= 0 ? pointer->kind->pick_tool(&pointer->grip) : NULL;
}

static void motion_cb(VmPointer *pointer, double x, double y, GtkEventController *motion)
{
    if (pointer->tool != NULL)
        return;
    locate(pointer, x, y, motion);

    const VmScoreTool *tool = pick_tool(pointer);

    gtk_widget_set_cursor_from_name(GTK_WIDGET(pointer->strip),
                                    tool != NULL ? tool->cursor_name : NULL);
}

static gboolean query_tooltip_cb(VmPointer *pointer, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    VmGrip grip = {vm_strip_measure(pointer->strip), .x = x - VM_GUTTER_PX, .y = y};
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(pointer->strip)));
    gboolean is_in_menu = focus != NULL && GTK_IS_POPOVER(gtk_widget_get_native(focus));
    g_autofree char *text =
        grip.x >= 0 && pointer->tool == NULL && !is_in_menu ? pointer->kind->describe(&grip) : NULL;

    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

/* Tools see a pointer that stays within the plot, but for one that leaves the material upwards. */
static void move_tool(VmPointer *pointer)
{
    VmGrip *grip = &pointer->grip;
    double x = grip->x;
    double y = grip->y;

    grip->stage = vm_strip_measure(pointer->strip);
    grip->x = CLAMP(x, 0, grip->stage.width);
    if (pointer->kind->is_roll)
        grip->y = CLAMP(y, 0, grip->stage.height);
    pointer->tool->move(grip);
    grip->x = x;
    grip->y = y;
    gtk_widget_queue_draw(GTK_WIDGET(pointer->strip));
}

static gboolean edge_scroll_cb(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    VmPointer *pointer = data;
    const VmGrip *grip = &pointer->grip;
    VmStage stage = vm_strip_measure(pointer->strip);
    gint64 now_us = gdk_frame_clock_get_frame_time(clock);
    double share = EDGE_SCROLL_PER_S * (double)(now_us - pointer->tick_time_us) / G_USEC_PER_SEC;
    double beside_px =
        grip->y >= 0 || !pointer->kind->is_material ? grip->x - CLAMP(grip->x, 0, stage.width) : 0;
    double above_px = pointer->kind->is_roll ? fmax(-grip->y, 0) : 0;

    pointer->tick_time_us = now_us;
    if (beside_px == 0 && above_px == 0)
        return G_SOURCE_CONTINUE;

    vm_strip_set_times(pointer->strip, vm_interval_shift(vm_strip_get_times(pointer->strip),
                                                         share * beside_px / stage.px_per_s));
    vm_score_view_set_notes(
        pointer->view, vm_interval_shift(stage.notes, share * above_px / vm_stage_row_px(&stage)));
    move_tool(pointer);
    return G_SOURCE_CONTINUE;
}

static void tell_refusal(VmPointer *pointer)
{
    if (pointer->grip.refusal != NULL)
        gtk_widget_activate_action(GTK_WIDGET(pointer->strip), "win.tell", "s",
                                   pointer->grip.refusal->message);
    g_clear_error(&pointer->grip.refusal);
}

static void take_back(VmPointer *pointer)
{
    VmGrip *grip = &pointer->grip;

    g_clear_error(&grip->refusal);
    vm_score_view_select(pointer->view, (const guint *)grip->old_selection->data,
                         grip->old_selection->len);
    vm_score_view_set_cursor_s(pointer->view, pointer->old_cursor_s);
    vm_score_view_set_range(pointer->view, pointer->old_range);
}

static void end_drag(VmPointer *pointer, gboolean cancelled)
{
    const VmScoreTool *tool = g_steal_pointer(&pointer->tool);
    VmGrip *grip = &pointer->grip;

    if (tool == NULL)
        return;

    if (grip->has_moved)
        gtk_widget_remove_tick_callback(GTK_WIDGET(pointer->strip), pointer->tick_id);
    if (grip->has_moved && tool->edits)
        vm_document_end_gesture(get_document(pointer), !cancelled);
    grip->stage = vm_strip_measure(pointer->strip);
    if (cancelled)
        take_back(pointer);
    else if (!grip->has_moved && pointer->is_doubled)
        pointer->kind->double_click(grip);
    else if (!grip->has_moved && tool->click != NULL)
        tool->click(grip);
    tell_refusal(pointer);

    g_clear_pointer(&grip->old_score, vm_score_unref);
    g_clear_pointer(&grip->old_selection, g_array_unref);
    g_clear_pointer(&grip->ids, g_array_unref);
    g_clear_pointer(&grip->syllables, g_array_unref);
    grip->band = (VmBlock){0};
    gtk_widget_queue_draw(GTK_WIDGET(pointer->strip));
    vm_view_set_dragging(vm_score_view_get_view(pointer->view), FALSE);
}

/* GTK's own count takes quick clicks at two places for a double one, unless they are a mouse's. */
static gboolean is_second_press(const VmPointer *pointer, double x, double y, guint32 time_ms)
{
    int longest_ms = 0;
    int furthest_px = 0;

    g_object_get(gtk_widget_get_settings(GTK_WIDGET(pointer->strip)), "gtk-double-click-time",
                 &longest_ms, "gtk-double-click-distance", &furthest_px, NULL);
    return pointer->kind->double_click != NULL && !pointer->is_doubled &&
           !pointer->grip.has_moved && time_ms - pointer->press_time_ms <= (guint32)longest_ms &&
           hypot(x - pointer->press_x, y - pointer->grip.press_y) <= furthest_px;
}

static void drag_begin_cb(VmPointer *pointer, double x, double y, GtkEventController *gesture)
{
    VmGrip *grip = &pointer->grip;
    guint32 time_ms = gtk_event_controller_get_current_event_time(gesture);

    if (vm_view_is_dragging(vm_score_view_get_view(pointer->view)))
        return;
    locate(pointer, x, y, gesture);
    pointer->tool = pick_tool(pointer);
    if (pointer->tool == NULL)
        return;

    vm_view_set_dragging(vm_score_view_get_view(pointer->view), TRUE);
    pointer->is_doubled = is_second_press(pointer, x, y, time_ms);
    pointer->press_time_ms = time_ms;
    pointer->press_x = x;
    pointer->old_cursor_s = vm_score_view_get_cursor_s(pointer->view);
    pointer->old_range = vm_score_view_get_range(pointer->view);
    grip->has_moved = FALSE;
    grip->press_s = vm_grip_time_s(grip);
    grip->press_y = y;
    grip->press_note = vm_stage_note(&grip->stage, y);
    grip->old_score = vm_score_ref(vm_score_view_get_score(pointer->view));
    grip->old_selection = g_array_ref(vm_score_view_get_selection(pointer->view));
    pointer->tool->press(grip);
}

static void drag_update_cb(VmPointer *pointer, double dx, double dy, GtkEventController *gesture)
{
    VmGrip *grip = &pointer->grip;

    if (pointer->tool == NULL || (!grip->has_moved && hypot(dx, dy) < VM_DRAG_THRESHOLD_PX))
        return;

    if (!grip->has_moved) {
        pointer->tick_time_us = g_get_monotonic_time();
        pointer->tick_id =
            gtk_widget_add_tick_callback(GTK_WIDGET(pointer->strip), edge_scroll_cb, pointer, NULL);
        if (pointer->tool->edits)
            vm_document_begin_gesture(get_document(pointer));
    }
    grip->has_moved = TRUE;
    locate(pointer, pointer->press_x + dx, grip->press_y + dy, gesture);
    move_tool(pointer);
}

static void drag_end_cb(VmPointer *pointer)
{
    end_drag(pointer, FALSE);
}

static void drag_cancel_cb(VmPointer *pointer)
{
    end_drag(pointer, TRUE);
}

static void pressed_cb(VmPointer *pointer, int n_presses, double x, double y, gpointer gesture)
{
    const VmStripKind *kind = pointer->kind;

    locate(pointer, x, y, gesture);
    if (pointer->grip.x >= 0 && pointer->tool == NULL && kind->aim != NULL &&
        gdk_event_triggers_context_menu(gtk_event_controller_get_current_event(gesture)))
        g_signal_emit_by_name(pointer->strip, "menu", kind->aim(&pointer->grip), x, y);
}

static void view_changed_cb(VmView *view, guint changes, GObject *strip)
{
    if ((changes & VM_VIEW_DRAGGING) && !vm_view_is_dragging(view))
        end_drag(g_object_get_data(strip, "pointer"), TRUE);
}

static gpointer add_controller(VmPointer *pointer, gpointer controller)
{
    gtk_widget_add_controller(GTK_WIDGET(pointer->strip), controller);
    return controller;
}

VmPointer *vm_pointer_attach(VmStrip *strip, const VmStripKind *kind, VmScoreView *view,
                             VmTransport *transport, GtkWidget *roll)
{
    VmPointer *pointer = g_new0(VmPointer, 1);

    pointer->strip = strip;
    pointer->kind = kind;
    pointer->view = view;
    pointer->grip.transport = transport;
    pointer->grip.roll = roll;
    g_object_set_data(G_OBJECT(strip), "pointer", pointer);
    g_signal_connect_object(vm_score_view_get_view(view), "changed", G_CALLBACK(view_changed_cb),
                            strip, 0);

    /* The controller added last is the first to see an event. */
    GtkGestureSingle *click = add_controller(pointer, gtk_gesture_click_new());
    GtkGesture *drag = add_controller(pointer, gtk_gesture_drag_new());
    GtkEventController *motion = add_controller(pointer, gtk_event_controller_motion_new());

    gtk_gesture_single_set_button(click, 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(pressed_cb), pointer);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(drag_begin_cb), pointer);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(drag_update_cb), pointer);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(drag_end_cb), pointer);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(drag_cancel_cb), pointer);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(motion_cb), pointer);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(motion_cb), pointer);
    gtk_widget_set_has_tooltip(GTK_WIDGET(strip), kind->describe != NULL);
    g_signal_connect_swapped(strip, "query-tooltip", G_CALLBACK(query_tooltip_cb), pointer);
    return pointer;
}

VmBlock vm_pointer_get_band(const VmPointer *pointer)
{
    return pointer->grip.band;
}
