#include "core/settings/passage.h"

#include "core/settings/melody.h"

/* Times are rounded as the editor shows them. */
#define STEPS_PER_S 1e4
#define STEP_S (1 / STEPS_PER_S)
#define MAX_RAMP_SHARE 0.25
#define MAX_NEW_POINTS 4

/* A passage's ramps go from `start_s` to `top_s`, and from `brink_s` to `end_s`. */
typedef struct {
    double start_s;
    double top_s;
    double brink_s;
    double end_s;
    gboolean is_first; /* nothing of the recording lies before it */
    gboolean is_last;
} Outline;

static double round_time(double time_s)
{
    return round(time_s * STEPS_PER_S) / STEPS_PER_S;
}

static Outline find_outline(const VmPassage *passage)
{
    const double start_s = round_time(passage->start_s);
    const double end_s = round_time(MAX(passage->end_s, start_s + STEP_S / MAX_RAMP_SHARE));
    const double ramp_s = MIN(VM_PASSAGE_RAMP_S, MAX_RAMP_SHARE * (end_s - start_s));
    const gboolean is_first = passage->start_s <= 0;
    const gboolean is_last = passage->end_s >= passage->duration_s;
    return (Outline){start_s,
                     is_first ? start_s : round_time(start_s + ramp_s),
                     is_last ? end_s : round_time(end_s - ramp_s),
                     end_s,
                     is_first,
                     is_last};
}

/* VM_N_CURVES if the setting is not a curve. */
static VmCurveKind find_kind(const char *name)
{
    VmCurveKind kind = 0;
    while (kind < VM_N_CURVES && !g_str_equal(vm_settings_get_curve_info(kind)->name, name))
        kind++;
    return kind;
}

gboolean vm_passage_can_hold(const char *name)
{
    return find_kind(name) < VM_N_CURVES;
}

static double find_default(const VmPassage *passage, VmCurveKind kind)
{
    VmCurve *const none[VM_N_CURVES] = {NULL};
    if (kind == VM_CURVE_PITCH)
        return VM_KEEP;
    return kind == VM_CURVE_DEPTH ? passage->full_order : vm_curves_at(none, kind, 0);
}

static gboolean is_same(double a, double b)
{
    return a == b || (vm_is_keep(a) && vm_is_keep(b));
}

static char *print_value(const VmPassage *passage, VmCurveKind kind, double value)
{
    return is_same(value, find_default(passage, kind))
               ? g_strdup(vm_settings_get_curve_info(kind)->initial)
               : vm_number_to_string(value);
}

/* Unlike vm_curve_at(), it gives a melody's pitch on a breakpoint that has "keep" beside it. */
static double value_at(const VmCurve *curve, double time_s)
{
    const gsize next = vm_curve_count_before(curve, time_s);
    if (next < curve->n_points && curve->points[next].time_s == time_s)
        return curve->points[next].value;
    return vm_curve_at(curve, time_s);
}

static gsize count_up_to(const VmCurve *curve, double time_s)
{
    return vm_curve_count_before(curve, nextafter(time_s, INFINITY));
}

static gboolean is_level(const VmCurve *curve, Outline outline, double value)
{
    const gsize end = vm_curve_count_before(curve, outline.brink_s);
    for (gsize i = vm_curve_count_before(curve, outline.top_s); i < end; i++)
        if (!is_same(curve->points[i].value, value))
            return FALSE;
    return is_same(value_at(curve, outline.top_s), value) &&
           is_same(value_at(curve, outline.brink_s), value);
}

char *vm_passage_dup_value(const VmPassage *passage, const VmSettings *settings, const char *name)
{
    const VmCurveKind kind = find_kind(name);
    const VmCurve *curve = kind < VM_N_CURVES ? settings->curves[kind] : NULL;
    if (!curve || curve->is_constant)
        return vm_settings_dup_value(settings, name);
    if (!passage)
        return NULL;

    const Outline outline = find_outline(passage);
    if (kind == VM_CURVE_TIME_MAP)
        return vm_curve_count_before(curve, outline.start_s) == count_up_to(curve, outline.end_s)
                   ? g_strdup(vm_settings_get_curve_info(kind)->initial)
                   : NULL;
    const double value = value_at(curve, outline.top_s);
    return is_level(curve, outline, value) ? print_value(passage, kind, value) : NULL;
}

/* Drops those of points[first … end − 1] that lie on a level line. */
static void drop_idle_points(GArray *points, guint first, guint end)
{
    for (guint i = end; i-- > first && points->len > 1;) {
        const VmBreakpoint *point = &g_array_index(points, VmBreakpoint, i);
        if ((i == 0 || is_same(point[-1].value, point->value)) &&
            (i + 1 == points->len || is_same(point[1].value, point->value)))
            g_array_remove_index(points, i);
    }
}

/* A breakpoint just outside the passage serves as the foot of its ramp. So of two passages side by
 * side, one leads straight into the other. */
static GArray *level_out(const VmCurve *old, Outline outline, double value)
{
    const double reach_s = VM_PASSAGE_RAMP_S + STEP_S;
    const gsize n_old = old->is_constant ? 0 : old->n_points;
    const gsize n_before = MIN(vm_curve_count_before(old, outline.start_s), n_old);
    const gsize after = outline.is_last ? n_old : MIN(count_up_to(old, outline.end_s), n_old);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    VmBreakpoint added[MAX_NEW_POINTS];
    guint n = 0;

    if (!outline.is_first &&
        (n_before == 0 || old->points[n_before - 1].time_s < outline.start_s - reach_s))
        added[n++] = (VmBreakpoint){outline.start_s, value_at(old, outline.start_s)};
    added[n++] = (VmBreakpoint){outline.top_s, value};
    added[n++] = (VmBreakpoint){outline.brink_s, value};
    if (!outline.is_last && (after == n_old || old->points[after].time_s > outline.end_s + reach_s))
        added[n++] = (VmBreakpoint){outline.end_s, value_at(old, outline.end_s)};

    g_array_append_vals(points, old->points, (guint)n_before);
    g_array_append_vals(points, added, n);
    g_array_append_vals(points, old->points + after, (guint)(n_old - after));
    drop_idle_points(points, (guint)n_before, (guint)n_before + n);
    return points;
}

static char *print_points(const GArray *points)
{
    g_autoptr(VmCurve) curve = vm_curve_new((const VmBreakpoint *)points->data, points->len);
    return vm_curve_to_string(curve);
}

static char *remove_landmarks(const VmCurve *map, Outline outline, const char *none)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    for (gsize i = 0; map && i < map->n_points; i++)
        if (map->points[i].time_s < outline.start_s || map->points[i].time_s > outline.end_s)
            g_array_append_val(points, map->points[i]);
    return points->len ? print_points(points) : g_strdup(none);
}

char *vm_passage_dup_change(const VmPassage *passage, const VmSettings *settings, const char *name,
                            const char *value)
{
    const VmCurveKind kind = find_kind(name);
    if (!passage || kind == VM_N_CURVES)
        return g_strdup(value);
    const Outline outline = find_outline(passage);
    if (kind == VM_CURVE_TIME_MAP)
        return remove_landmarks(settings->curves[kind], outline, value);

    g_autofree char *present = vm_passage_dup_value(passage, settings, name);
    if (g_strcmp0(present, value) == 0)
        return vm_settings_dup_value(settings, name);

    const double usual = find_default(passage, kind);
    g_autoptr(VmCurve) old = settings->curves[kind] ? vm_curve_ref(settings->curves[kind])
                                                    : vm_curve_new_constant(usual);
    double number = 0;
    if (!vm_number_parse(value, &number))
        number = usual;
    g_autoptr(GArray) points = level_out(old, outline, number);
    for (guint i = 0; i < points->len; i++)
        if (!is_same(g_array_index(points, VmBreakpoint, i).value, number))
            return print_points(points);
    return print_value(passage, kind, number);
}
