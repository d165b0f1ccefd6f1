#include "ui/lanes/stack/handles.h"

#include "ui/lanes/lane/input.h"
#include "ui/lanes/lane/marks.h"

#include <glib/gi18n.h>

#define N_CONTROLLERS 4

typedef enum {
    PART_PLOT,
    PART_EDGE, /* the row's lower one */
    PART_FOLD, /* its arrow, or all of a folded row */
    PART_TITLE,
    PART_SCALE,
} Part;

static const struct {
    const char *cursor_name;
    const char *tooltip;
} parts[] = {
    [PART_PLOT] = {NULL, NULL},
    [PART_EDGE] = {"row-resize", NULL},
    [PART_FOLD] = {"pointer", N_("Fold or Unfold (X)")},
    [PART_TITLE] = {NULL, N_("Double-click for the whole height (Z)")},
    [PART_SCALE] = {"grab", N_("Drag to move the scale, Ctrl+scroll to zoom it\n"
                               "Double-click for the whole height (Z)")},
};

typedef struct {
    Part part;
    int row;
} Spot;

struct VmHandles {
    GtkWidget *widget;
    VmStack *stack;
    VmView *view;
    GtkEventController *controllers[N_CONTROLLERS];
    graphene_point_t pointer;    /* in the widget */
    graphene_point_t on_surface; /* the same, where neither scrolling nor resizing moves it */

    /* From the last press. */
    Spot pressed;
    double press_y; /* on the surface */
    gboolean is_dragging;
    gboolean has_dragged;
    VmScale old_scale;
};

static Spot find_spot(VmHandles *handles, double x, double y)
{
    VmStack *stack = handles->stack;
    int row = vm_stack_find_row(stack, y);
    int above = vm_stack_find_row(stack, y - VM_EDGE_BELOW_PX);
    GtkWidget *lane = gtk_widget_pick(handles->widget, x, y, GTK_PICK_DEFAULT);

    if (vm_stack_get_whole(stack) == VM_NO_ROW && above != VM_NO_ROW &&
        above != vm_stack_find_row(stack, y + VM_EDGE_ABOVE_PX))
        return (Spot){PART_EDGE, above};
    if (row == VM_NO_ROW || !VM_IS_LANE(lane))
        return (Spot){PART_PLOT, row};

    gtk_widget_translate_coordinates(handles->widget, lane, x, y, &x, &y);
    if (vm_stack_is_folded(stack, row) || (x < VM_ARROW_PX && y < VM_ARROW_PX))
        return (Spot){PART_FOLD, row};
    if (x >= VM_GUTTER_PX)
        return (Spot){PART_PLOT, row};
    return (Spot){vm_stack_get_scale(stack, row) != NULL ? PART_SCALE : PART_TITLE, row};
}

gboolean vm_handles_is_on_frame(VmHandles *handles, double x, double y)
{
    Part part = find_spot(handles, x, y).part;

    return part != PART_PLOT && (part != PART_EDGE || x < VM_GUTTER_PX);
}

static graphene_point_t locate_on_surface(VmHandles *handles, double x, double y)
{
    gtk_widget_translate_coordinates(
        handles->widget, GTK_WIDGET(gtk_widget_get_native(handles->widget)), x, y, &x, &y);
    return GRAPHENE_POINT_INIT((float)x, (float)y);
}

static void motion_cb(VmHandles *handles, double x, double y)
{
    graphene_point_t on_surface = locate_on_surface(handles, x, y);

    handles->pointer = GRAPHENE_POINT_INIT((float)x, (float)y);
    if (vm_view_is_dragging(handles->view))
        return;

    gtk_widget_set_cursor_from_name(handles->widget,
                                    parts[find_spot(handles, x, y).part].cursor_name);
    /* A row that slides under a resting pointer must not take the keys from the one that moved. */
    if (!graphene_point_near(&on_surface, &handles->on_surface, 0.5F))
        vm_stack_point_at(handles->stack, vm_stack_find_row(handles->stack, y));
    handles->on_surface = on_surface;
}

static void leave_cb(VmHandles *handles)
{
    vm_stack_point_at(handles->stack, VM_NO_ROW);
}

static gboolean tooltip_cb(VmHandles *handles, int x, int y, gboolean by_keys, GtkTooltip *tooltip)
{
    const char *text = by_keys ? NULL : parts[find_spot(handles, x, y).part].tooltip;

    if (text != NULL)
        gtk_tooltip_set_text(tooltip, _(text));
    return text != NULL;
}

static void drag_begin_cb(VmHandles *handles, double x, double y)
{
    handles->pressed = find_spot(handles, x, y);
    handles->press_y = locate_on_surface(handles, x, y).y;
    handles->has_dragged = FALSE;
}

static void begin_drag(VmHandles *handles)
{
    if (handles->pressed.part == PART_EDGE)
        vm_stack_begin_resize(handles->stack);
    else
        handles->old_scale = *vm_stack_get_scale(handles->stack, handles->pressed.row);
    handles->is_dragging = handles->has_dragged = TRUE;
    vm_view_set_dragging(handles->view, TRUE);
}

static void drag_update_cb(VmHandles *handles, double dx, double dy, GtkGestureDrag *gesture)
{
    Spot spot = handles->pressed;
    VmScale *scale = spot.part == PART_SCALE ? vm_stack_get_scale(handles->stack, spot.row) : NULL;
    double x = 0;
    double y = 0;

    gtk_gesture_drag_get_start_point(gesture, &x, &y);

    double distance = locate_on_surface(handles, x + dx, y + dy).y - handles->press_y;

    if (!handles->has_dragged && (spot.part == PART_EDGE || scale != NULL) &&
        fabs(distance) >= VM_DRAG_THRESHOLD_PX && !vm_view_is_dragging(handles->view))
        begin_drag(handles);
    if (!handles->is_dragging)
        return;

    if (spot.part == PART_EDGE) {
        vm_stack_resize(handles->stack, spot.row, (int)lround(distance));
    } else if (scale != NULL) {
        vm_scale_move_to(scale, handles->old_scale.shown.low +
                                    distance / vm_scale_get_step_px(scale, scale->height));
        vm_stack_redraw(handles->stack);
    }
}

static void end_drag(VmHandles *handles, gboolean keep)
{
    if (!handles->is_dragging)
        return;

    VmScale *scale = vm_stack_get_scale(handles->stack, handles->pressed.row);

    handles->is_dragging = FALSE;
    if (handles->pressed.part == PART_EDGE)
        vm_stack_end_resize(handles->stack, keep);
    else if (!keep && scale != NULL)
        *scale = handles->old_scale;
    vm_stack_redraw(handles->stack);
    vm_view_set_dragging(handles->view, FALSE);
}

static void drag_end_cb(VmHandles *handles)
{
    end_drag(handles, TRUE);
}

static void drag_cancel_cb(VmHandles *handles)
{
    end_drag(handles, FALSE);
}

static void view_changed_cb(VmHandles *handles, guint changes)
{
    if ((changes & VM_VIEW_DRAGGING) && !vm_view_is_dragging(handles->view))
        end_drag(handles, FALSE);
}

static void released_cb(VmHandles *handles, int n_presses, double x, double y, GtkGesture *gesture)
{
    VmStack *stack = handles->stack;
    Spot spot = handles->pressed;

    if (handles->has_dragged || spot.part == PART_PLOT ||
        (spot.part != PART_FOLD && n_presses % 2 != 0))
        return;

    if (spot.part == PART_FOLD)
        vm_stack_toggle_fold(stack, spot.row);
    else if (spot.part == PART_EDGE)
        vm_stack_reset_sizes(stack);
    else
        vm_stack_set_whole(stack, vm_stack_get_whole(stack) == spot.row ? VM_NO_ROW : spot.row);
    /* What comes under the pointer next starts its own count of clicks. */
    gtk_event_controller_reset(GTK_EVENT_CONTROLLER(gesture));
}

/* It gets the scrolling that a lane leaves. */
static gboolean scroll_cb(VmHandles *handles, double dx, double dy,
                          GtkEventControllerScroll *scroll)
{
    int row = vm_stack_find_row(handles->stack, handles->pointer.y);
    VmScale *scale = vm_stack_get_scale(handles->stack, row);

    if (scale == NULL ||
        !(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll)) &
          GDK_CONTROL_MASK)) {
        /* Scrolling through the lanes counts as pointing at the one that arrives. */
        handles->on_surface = GRAPHENE_POINT_INIT(-1, -1);
        return GDK_EVENT_PROPAGATE;
    }

    double y = (double)handles->pointer.y - vm_stack_locate(handles->stack, row).y;
    double pivot = vm_scale_level(scale, scale->height, y);

    if (!vm_view_is_dragging(handles->view)) {
        vm_scale_zoom(scale, vm_scroll_get_zoom(scroll, dx + dy),
                      CLAMP(pivot, scale->shown.low, scale->shown.high));
        vm_stack_redraw(handles->stack);
    }
    return GDK_EVENT_STOP;
}

VmHandles *vm_handles_new(GtkWidget *widget, VmStack *stack, VmView *view)
{
    VmHandles *handles = g_new(VmHandles, 1);
    GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

    *handles = (VmHandles){widget, stack, g_object_ref(view),
                           .controllers = {click, drag, motion, scroll}};
    for (int i = 0; i < N_CONTROLLERS; i++)
        gtk_widget_add_controller(widget, handles->controllers[i]);
    gtk_widget_set_has_tooltip(widget, TRUE);

    g_signal_connect_swapped(widget, "query-tooltip", G_CALLBACK(tooltip_cb), handles);
    g_signal_connect_swapped(view, "changed", G_CALLBACK(view_changed_cb), handles);
    g_signal_connect_swapped(click, "released", G_CALLBACK(released_cb), handles);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(drag_begin_cb), handles);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(drag_update_cb), handles);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(drag_end_cb), handles);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(drag_cancel_cb), handles);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(motion_cb), handles);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(motion_cb), handles);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(leave_cb), handles);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(scroll_cb), handles);
    return handles;
}

void vm_handles_free(VmHandles *handles)
{
    for (int i = 0; i < N_CONTROLLERS; i++)
        gtk_widget_remove_controller(handles->widget, handles->controllers[i]);
    g_signal_handlers_disconnect_by_data(handles->widget, handles);
    g_signal_handlers_disconnect_by_data(handles->view, handles);
    g_object_unref(handles->view);
    g_free(handles);
}
