#include "core/composition/timing.h"

static void add_origin(GArray *origins, double origin, const VmSound *sound)
{
    if (origin >= 0 && origin <= (double)sound->n_samples)
        g_array_append_val(origins, origin);
}

static int compare_origins(gconstpointer a, gconstpointer b)
{
    const double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

/* The two ends, and every place where a curve can turn a corner. */
static GArray *list_origins(const VmVoice *voice)
{
    static const VmCurveKind kinds[] = {VM_CURVE_TRANSPOSE, VM_CURVE_PITCH, VM_CURVE_INTONATION,
                                        VM_CURVE_STRETCH, VM_CURVE_TIME_MAP};
    const VmSound *sound = voice->sound;
    GArray *origins = g_array_new(FALSE, FALSE, sizeof(double));
    add_origin(origins, 0, sound);
    add_origin(origins, (double)sound->n_samples, sound);
    for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++) {
        const VmCurve *curve = voice->settings->curves[kinds[k]];
        for (gsize i = 0; curve && !curve->is_constant && i < curve->n_points; i++)
            add_origin(origins, curve->points[i].time_s * sound->rate_hz, sound);
    }
    g_array_sort(origins, compare_origins);

    double *all = &g_array_index(origins, double, 0);
    guint n = 1;
    for (guint i = 1; i < origins->len; i++)
        if (all[i] - all[n - 1] > VM_MIN_CORNER_GAP)
            all[n++] = all[i];
    return g_array_set_size(origins, n);
}

/* From a corner to the next: how long the stretch makes it, and whether it may give. */
typedef struct {
    double length;
    gboolean kept;
} Step;

/* Both have room for all that the curves and labels can call for. */
typedef struct {
    VmCorner *corners;
    Step *steps;
    guint n;
} Layout;

static double stretch_at(const VmVoice *voice, double origin)
{
    return vm_settings_curve_at(voice->settings, VM_CURVE_STRETCH, origin / voice->sound->rate_hz);
}

/* Where the segment that holds `from` ends, or else `limit`. It moves `*stretch` on to there.
 * Stretches of one label count as one, so that checking a part of it changes nothing. */
static double find_segment_end(const VmStretch **stretch, double from, double limit)
{
    const VmStretch *at = *stretch;
    while ((double)at->span.end - from <= VM_MIN_CORNER_GAP)
        at++;
    while ((double)at->span.end < limit - VM_MIN_CORNER_GAP && at[1].label == at->label)
        at++;
    *stretch = at;
    return (double)at->span.end < limit - VM_MIN_CORNER_GAP ? (double)at->span.end : limit;
}

/* Between two of list_origins() the stretch curve is a straight line. */
static void add_steps(Layout *layout, const VmVoice *voice, double from, double to)
{
    const double middle = (from + to) / 2;
    const double quarter = (to - from) / 4;
    const double mean = stretch_at(voice, middle);
    const double ramp =
        (stretch_at(voice, middle + quarter) - stretch_at(voice, middle - quarter)) / (2 * quarter);
    const VmStretch *stretch =
        vm_labels_get_stretches(voice->labels) + vm_labels_find(voice->labels, (gint64)from);
    while (from < to) {
        const gboolean keeps = voice->settings->keep_consonants;
        const double end = keeps ? find_segment_end(&stretch, from, to) : to;
        const gboolean kept = keeps && stretch->label == VM_LABEL_UNVOICED;
        const double own = kept ? 1 : mean + ramp * ((from + end) / 2 - middle);
        layout->corners[layout->n] = (VmCorner){from, 0, kept ? 0 : ramp};
        layout->steps[layout->n++] = (Step){(end - from) * own, kept};
        from = end;
    }
}

/* Places the corners after `first`, up to `last`. If `wanted` is above 0 they are scaled to take
 * that long: consonants keep their length if the rest can make up the difference. */
static void place(const Layout *layout, guint first, guint last, double wanted)
{
    double scales[2] = {1, 1};
    if (wanted > 0) {
        double totals[2] = {0, 0};
        for (guint i = first; i < last; i++)
            totals[layout->steps[i].kept] += layout->steps[i].length;
        const double scale = totals[FALSE] > 0 ? (wanted - totals[TRUE]) / totals[FALSE] : 0;
        scales[FALSE] = scale;
        if (scale < VM_MIN_STRETCH)
            scales[FALSE] = scales[TRUE] = wanted / (totals[FALSE] + totals[TRUE]);
    }
    for (guint i = first; i < last; i++) {
        const Step step = layout->steps[i];
        layout->corners[i].ramp *= scales[step.kept];
        layout->corners[i + 1].position =
            layout->corners[i].position + scales[step.kept] * step.length;
    }
}

static void place_all(const Layout *layout, const VmCurve *map, double rate_hz)
{
    VmCorner *corners = layout->corners;
    guint done = 0;
    for (gsize i = 0; map && i < map->n_points; i++) {
        const VmMoment landmark = {map->points[i].time_s * rate_hz, map->points[i].value * rate_hz};
        guint end = done;
        while (end < layout->n && corners[end].origin < landmark.origin - 2 * VM_MIN_CORNER_GAP)
            end++;
        if (i == 0 && end == 0)
            corners[0].position = landmark.position;
        if (end == done)
            continue;
        /* A landmark beyond the end still sets the pace up to there. */
        const double share =
            (corners[end].origin - corners[done].origin) / (landmark.origin - corners[done].origin);
        place(layout, done, end, share * (landmark.position - corners[done].position));
        done = end;
    }
    place(layout, done, layout->n, 0);
}

VmTimeWarp vm_timing_lay_out(const VmVoice *voice)
{
    const double rate_hz = voice->sound->rate_hz;
    g_autoptr(GArray) list = list_origins(voice);
    const double *origins = &g_array_index(list, double, 0);
    const gsize n_most =
        list->len +
        (voice->settings->keep_consonants ? vm_labels_get_n_stretches(voice->labels) : 0);
    GArray *corners = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(VmCorner)), n_most);
    g_autofree Step *steps = g_new(Step, n_most);
    Layout layout = {&g_array_index(corners, VmCorner, 0), steps, 0};
    for (guint i = 0; i + 1 < list->len; i++)
        add_steps(&layout, voice, origins[i], origins[i + 1]);
    layout.corners[layout.n] = (VmCorner){origins[list->len - 1], 0, 0};
    place_all(&layout, voice->settings->curves[VM_CURVE_TIME_MAP], rate_hz);
    return (VmTimeWarp){g_array_set_size(corners, layout.n + 1), rate_hz / VM_FRAMES_PER_S};
}

double vm_timing_longest_s(const VmSettings *settings, double duration_s)
{
    const VmCurve *map = settings->curves[VM_CURVE_TIME_MAP];
    const VmCurve *stretch = settings->curves[VM_CURVE_STRETCH];
    const VmBreakpoint last = map ? map->points[map->n_points - 1] : (VmBreakpoint){0, 0};
    if (last.time_s >= duration_s)
        return MAX(vm_curve_at(map, duration_s), 0);

    double time_s = last.time_s;
    double longest_s = last.value;
    for (gsize i = 0; time_s < duration_s; i++) {
        const double next_s = stretch && i < stretch->n_points
                                  ? CLAMP(stretch->points[i].time_s, time_s, duration_s)
                                  : duration_s;
        const double from = vm_settings_curve_at(settings, VM_CURVE_STRETCH, time_s);
        const double to = vm_settings_curve_at(settings, VM_CURVE_STRETCH, next_s);
        longest_s += (next_s - time_s) * (MAX(from, 1) + MAX(to, 1)) / 2;
        time_s = next_s;
    }
    return longest_s;
}
