#include "ui/commands/composing.h"

#include "core/synthesis/parameters.h"
#include "ui/state/score-view.h"

static double get_rate_hz(VmView *view)
{
    return vm_view_get_state(view)->sound->rate_hz;
}

const VmPassage *vm_composing_find_passage(VmView *view, VmPassage *passage)
{
    const VmSnapshot *state = vm_view_get_state(view);
    VmSpan selection = vm_view_get_selection(view);
    VmVoice voice = vm_snapshot_get_voice(state);

    if (vm_span_is_empty(selection) || vm_view_is_doubt_selected(view) ||
        vm_score_view_is_shown(vm_score_view_of(view)))
        return NULL;

    *passage = (VmPassage){
        (double)selection.start / get_rate_hz(view), (double)selection.end / get_rate_hz(view),
        vm_sound_duration_s(state->sound), vm_voice_get_order(&voice, state->treatment)};
    return passage;
}

static const VmCurve *get_active(VmView *view)
{
    return vm_curve_get_drawn(vm_view_get_state(view), vm_view_get_active_curve(view));
}

static char *write_points(VmCurveKind kind, const GArray *points)
{
    if (points->len == 0)
        return g_strdup(vm_settings_get_curve_info(kind)->initial);

    g_autoptr(VmCurve) curve = vm_curve_new((const VmBreakpoint *)points->data, points->len);

    return vm_curve_to_string(curve);
}

static GArray *copy_points(const VmCurve *curve)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));

    return curve != NULL ? g_array_append_vals(points, curve->points, curve->n_points) : points;
}

static gboolean set_points(VmView *view, VmCurveKind kind, const GArray *points, GError **error)
{
    g_autofree char *text = write_points(kind, points);
    const char *const pairs[] = {vm_settings_get_curve_info(kind)->name, text, NULL};

    /* Asked first, so that a drag stays at the last place that was allowed. */
    return vm_settings_allow(vm_view_get_state(view)->project->settings, pairs[0], text, error) &&
           vm_document_set_settings(vm_view_get_document(view), pairs, error);
}

gboolean vm_composing_splice(VmView *view, VmCurveKind kind, const VmCurve *base, VmSpan replaced,
                             const VmBreakpoint *points, gsize n_points, GError **error)
{
    g_autoptr(GArray) all = copy_points(base);

    g_array_remove_range(all, replaced.start, vm_span_length(replaced));
    g_array_insert_vals(all, replaced.start, points, n_points);
    return set_points(view, kind, all, error);
}

gboolean vm_composing_place(VmView *view, VmCurveKind kind, const VmCurve *base, gssize index,
                            VmBreakpoint point, GError **error)
{
    g_autoptr(GArray) all = copy_points(base);
    gsize place = vm_curve_count_before(base, point.time_s);

    if (index >= 0) {
        g_array_remove_index(all, index);
        place -= (gsize)index < place;
    }
    if (place < all->len && g_array_index(all, VmBreakpoint, place).time_s == point.time_s)
        g_array_remove_index(all, place);
    g_array_insert_val(all, place, point);
    if (!set_points(view, kind, all, error))
        return FALSE;

    vm_composing_aim(view, kind, point.time_s);
    return TRUE;
}

void vm_composing_aim(VmView *view, VmCurveKind kind, double time_s)
{
    vm_view_set_active_curve(view, kind);
    vm_view_select(view, vm_view_get_selection(view), llround(time_s * get_rate_hz(view)));
}

/* The indices of the active curve's breakpoints that fall on these samples. */
static VmSpan find_within(VmView *view, VmSpan span)
{
    const VmCurve *curve = get_active(view);

    return (VmSpan){
        (gint64)vm_curve_count_before(curve, ((double)span.start - 0.5) / get_rate_hz(view)),
        (gint64)vm_curve_count_before(curve, ((double)span.end - 0.5) / get_rate_hz(view))};
}

static VmSpan find_at_cursor(VmView *view)
{
    return find_within(view, (VmSpan){vm_view_get_cursor(view), vm_view_get_cursor(view) + 1});
}

gssize vm_composing_find_selected(VmView *view)
{
    VmSpan found = find_at_cursor(view);

    return vm_span_is_empty(found) ? -1 : found.start;
}

void vm_composing_step(VmView *view, int direction)
{
    const VmCurve *curve = get_active(view);
    VmSpan here = find_at_cursor(view);
    gint64 index = direction < 0 ? here.start - 1 : here.end;

    if (curve == NULL || index < 0 || index >= (gint64)curve->n_points)
        return;

    vm_composing_aim(view, vm_view_get_active_curve(view), curve->points[index].time_s);
    vm_view_reveal(view, (VmSpan){vm_view_get_cursor(view), 0});
}

void vm_composing_delete(VmView *view)
{
    VmSpan doomed = find_at_cursor(view);

    if (vm_span_is_empty(doomed))
        doomed = find_within(view, vm_view_get_selection(view));
    if (!vm_span_is_empty(doomed))
        vm_composing_splice(view, vm_view_get_active_curve(view), get_active(view), doomed, NULL, 0,
                            NULL);
}

void vm_composing_step_curve(VmView *view, int direction)
{
    int kind = (int)vm_view_get_active_curve(view) + direction;

    while (kind >= 0 && kind < VM_N_CURVES && !vm_view_shows_curve(view, (VmCurveKind)kind))
        kind += direction;
    if (kind >= 0 && kind < VM_N_CURVES)
        vm_view_set_active_curve(view, (VmCurveKind)kind);
}
