/* Shaping a curve with the pointer: adding and dragging breakpoints, and drawing freehand. */
#include "ui/lanes/curves/curve-tools.h"

#include "core/settings/melody.h"

/* How close two breakpoints may come. */
#define MIN_GAP_S 0.001
/* How far a freehand line may stray when it is thinned to breakpoints. */
#define TOLERANCE_PX 1.5

static double get_rate_hz(const VmDrag *drag)
{
    return vm_view_get_state(drag->view)->sound->rate_hz;
}

static const VmCurve *get_curve(const VmDrag *drag)
{
    return vm_curve_get_drawn(vm_view_get_state(drag->view), drag->variant);
}

static double x_to_time(const VmDrag *drag, double x)
{
    double time_s = vm_axis_position(&drag->axis, x) / get_rate_hz(drag);

    return CLAMP(time_s, 0, vm_sound_duration_s(vm_view_get_state(drag->view)->sound));
}

static double point_to_y(const VmDrag *drag, VmBreakpoint point)
{
    point = vm_curve_locate(vm_view_get_state(drag->view), point);
    return vm_scale_y(drag->levels, drag->height, vm_curve_level(drag->variant, point));
}

/* At the pointer's height, which may be beyond the lane. */
static VmBreakpoint make_point(const VmDrag *drag, double time_s, gboolean snap)
{
    return vm_curve_point(drag->variant, time_s,
                          vm_scale_level(drag->levels, drag->height, drag->y), snap);
}

static gssize find_handle(const VmDrag *drag)
{
    const VmCurve *curve = get_curve(drag);
    double least_px = VM_GRAB_PX + 2;
    gsize end = vm_curve_count_before(curve, x_to_time(drag, drag->x + least_px) + MIN_GAP_S);
    gssize found = -1;

    for (gsize i = vm_curve_count_before(curve, x_to_time(drag, drag->x - least_px)); i < end;
         i++) {
        VmBreakpoint point = curve->points[i];
        double distance_px =
            hypot(vm_axis_x(&drag->axis, point.time_s * get_rate_hz(drag)) - drag->x,
                  point_to_y(drag, point) - drag->y);

        if (distance_px < least_px) {
            least_px = distance_px;
            found = (gssize)i;
        }
    }
    return found;
}

void vm_curve_aim(const VmDrag *drag)
{
    gssize index = find_handle(drag);

    vm_composing_aim(drag->view, drag->variant,
                     index >= 0 ? get_curve(drag)->points[index].time_s : x_to_time(drag, drag->x));
}

static void begin(VmDrag *drag)
{
    VmCurveDrag *held = drag->memory;
    const VmCurve *curve = get_curve(drag);

    held->base = curve != NULL ? vm_curve_ref((VmCurve *)curve) : NULL;
    held->index = find_handle(drag);
    vm_curve_aim(drag);
    vm_document_begin_gesture(vm_view_get_document(drag->view));
}

static void release(VmDrag *drag, gboolean cancelled)
{
    VmCurveDrag *held = drag->memory;

    g_clear_pointer(&held->base, vm_curve_unref);
    g_clear_pointer(&held->stroke, g_array_unref);
    vm_document_end_gesture(vm_view_get_document(drag->view), !cancelled);
}

static void point_move(VmDrag *drag)
{
    const VmCurveDrag *held = drag->memory;
    const VmCurve *base = held->base;
    double time_s = x_to_time(drag, drag->x);

    g_assert(base != NULL || held->index < 0);
    if (held->index > 0)
        time_s = fmax(time_s, base->points[held->index - 1].time_s + MIN_GAP_S);
    if (held->index >= 0 && (gsize)held->index + 1 < base->n_points)
        time_s = fmin(time_s, base->points[held->index + 1].time_s - MIN_GAP_S);

    VmBreakpoint point = make_point(drag, time_s, !(drag->modifiers & GDK_SHIFT_MASK));

    if (held->index >= 0 && vm_is_keep(base->points[held->index].value))
        point.value = VM_KEEP;
    g_clear_error(&drag->refusal);
    vm_composing_place(drag->view, drag->variant, base, held->index, point, &drag->refusal);
}

static void add_press(VmDrag *drag)
{
    begin(drag);
    point_move(drag);
}

/* Whether the straight line from stroke[from] to stroke[to] passes close by all between. */
static gboolean is_straight(const VmDrag *drag, const VmBreakpoint *stroke, gsize from, gsize to)
{
    for (gsize i = from + 1; i < to; i++) {
        double share =
            (stroke[i].time_s - stroke[from].time_s) / (stroke[to].time_s - stroke[from].time_s);
        VmBreakpoint on_line = {
            stroke[i].time_s, stroke[from].value + share * (stroke[to].value - stroke[from].value)};

        if (fabs(point_to_y(drag, on_line) - point_to_y(drag, stroke[i])) > TOLERANCE_PX)
            return FALSE;
    }
    return TRUE;
}

static GArray *thin(const VmDrag *drag, const GArray *array)
{
    const VmBreakpoint *stroke = (const VmBreakpoint *)array->data;
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    gsize from = 0;

    for (gsize i = 0; i < array->len; i++) {
        if (i == 0 || i + 1 == array->len || !is_straight(drag, stroke, from, i + 1)) {
            g_array_append_val(kept, stroke[i]);
            from = i;
        }
    }
    return kept;
}

/* Going back over the stroke rubs out what the pencil passes. */
static void extend_stroke(VmCurveDrag *held, VmBreakpoint point)
{
    GArray *stroke = held->stroke;
    const VmBreakpoint *points = (const VmBreakpoint *)stroke->data;
    gsize start = held->tip;
    gsize end = held->tip;

    if (stroke->len > 0 && point.time_s > points[held->tip].time_s)
        start = end = held->tip + 1;
    while (end < stroke->len && points[end].time_s <= point.time_s)
        end++;
    while (start > 0 && points[start - 1].time_s >= point.time_s)
        start--;

    g_array_remove_range(stroke, start, end - start);
    g_array_insert_val(stroke, start, point);
    held->tip = start;
}

/* Whether a melody is spoken at one end of a stroke, and would not stay so beyond it. `beyond` is
 * the index of the next breakpoint that way, if there is such a one. */
static gboolean needs_keep(const VmCurveDrag *held, double time_s, gint64 beyond)
{
    const VmCurve *base = held->base;

    if (base == NULL)
        return held->was_unset;
    return vm_is_keep(vm_curve_at(base, time_s)) &&
           (beyond < 0 || beyond >= (gint64)base->n_points ||
            !vm_is_keep(base->points[beyond].value));
}

/* A melody that is drawn over speech leaves the speech on either side as it was. */
static void keep_speech_around(const VmCurveDrag *held, GArray *stroke, VmSpan covered)
{
    const VmCurve *base = held->base;
    double first_s = g_array_index(stroke, VmBreakpoint, 0).time_s;
    double last_s = g_array_index(stroke, VmBreakpoint, stroke->len - 1).time_s;
    double earliest_s =
        base != NULL && covered.start > 0 ? base->points[covered.start - 1].time_s : 0;
    double latest_s = base != NULL && covered.end < (gint64)base->n_points
                          ? base->points[covered.end].time_s
                          : INFINITY;
    VmBreakpoint before = vm_curve_point(VM_CURVE_PITCH, first_s - VM_MELODY_GLIDE_S, 0, FALSE);
    VmBreakpoint after = vm_curve_point(VM_CURVE_PITCH, last_s + VM_MELODY_GLIDE_S, 0, FALSE);

    before.value = after.value = VM_KEEP;
    if (before.time_s > earliest_s && needs_keep(held, first_s, covered.start - 1))
        g_array_prepend_val(stroke, before);
    if (after.time_s < latest_s && needs_keep(held, last_s, covered.end))
        g_array_append_val(stroke, after);
}

static void pencil_move(VmDrag *drag)
{
    VmCurveDrag *held = drag->memory;

    extend_stroke(held, make_point(drag, x_to_time(drag, drag->x), FALSE));

    g_autoptr(GArray) thinned = thin(drag, held->stroke);
    const VmBreakpoint *points = (const VmBreakpoint *)thinned->data;
    VmSpan covered = {
        (gint64)vm_curve_count_before(held->base, points[0].time_s),
        (gint64)vm_curve_count_before(held->base, points[thinned->len - 1].time_s + MIN_GAP_S)};

    if (drag->variant == VM_CURVE_PITCH)
        keep_speech_around(held, thinned, covered);
    g_clear_error(&drag->refusal);
    vm_composing_splice(drag->view, drag->variant, held->base, covered,
                        (const VmBreakpoint *)thinned->data, thinned->len, &drag->refusal);
}

static void pencil_press(VmDrag *drag)
{
    VmCurveDrag *held = drag->memory;

    begin(drag);
    held->stroke = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    held->tip = 0;
    held->was_unset =
        vm_view_get_state(drag->view)->project->settings->curves[drag->variant] == NULL;
    pencil_move(drag);
}

const VmTool *vm_curve_pick_tool(const VmDrag *drag)
{
    static const VmTool pencil_tool = {"crosshair", pencil_press, pencil_move, .release = release};
    static const VmTool handle_tool = {"move", begin, point_move, .release = release};
    static const VmTool add_tool = {"cell", add_press, point_move, .release = release};

    if (vm_drag_draws(drag))
        return &pencil_tool;
    return find_handle(drag) >= 0 ? &handle_tool : &add_tool;
}
