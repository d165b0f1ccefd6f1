#include "core/composition/timing.h"

#define MIN_GAP_SAMPLES 1e-3

static void add_origin(GArray *moments, double origin, const VmSound *sound)
{
    const VmMoment moment = {origin, 0};
    if (origin >= 0 && origin <= (double)sound->n_samples)
        g_array_append_val(moments, moment);
}

static int compare_origins(gconstpointer a, gconstpointer b)
{
    const double difference = ((const VmMoment *)a)->origin - ((const VmMoment *)b)->origin;
    return (difference > 0) - (difference < 0);
}

/* Every pitch frame, and every place where a curve or the rate of time can turn a corner. */
static GArray *list_origins(const VmVoice *voice)
{
    static const VmCurveKind kinds[] = {VM_CURVE_TRANSPOSE, VM_CURVE_PITCH, VM_CURVE_INTONATION,
                                        VM_CURVE_STRETCH, VM_CURVE_TIME_MAP};
    const VmSound *sound = voice->sound;
    GArray *moments = g_array_new(FALSE, FALSE, sizeof(VmMoment));
    for (gint64 frame = 0; frame < voice->pitch->n_frames; frame++)
        add_origin(moments, (double)frame * sound->rate_hz / VM_FRAMES_PER_S, sound);
    add_origin(moments, (double)sound->n_samples, sound);
    const guint n_sorted = moments->len;

    for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++) {
        const VmCurve *curve = voice->settings->curves[kinds[k]];
        for (gsize i = 0; curve && !curve->is_constant && i < curve->n_points; i++)
            add_origin(moments, curve->points[i].time_s * sound->rate_hz, sound);
    }
    const VmStretch *stretches = vm_labels_get_stretches(voice->labels);
    for (gsize i = 1;
         voice->settings->keep_consonants && i < vm_labels_get_n_stretches(voice->labels); i++)
        if (stretches[i].label != stretches[i - 1].label)
            add_origin(moments, (double)stretches[i].span.start, sound);
    if (moments->len > n_sorted)
        g_array_sort(moments, compare_origins);

    VmMoment *all = &g_array_index(moments, VmMoment, 0);
    guint n = 1;
    for (guint i = 1; i < moments->len; i++)
        if (all[i].origin - all[n - 1].origin > MIN_GAP_SAMPLES)
            all[n++] = all[i];
    return g_array_set_size(moments, n);
}

/* The step from `from` to the next moment: how long the stretch makes it, and whether it may give.
 */
typedef struct {
    double length;
    gboolean kept;
} Step;

static Step find_step(const VmVoice *voice, const VmMoment *from)
{
    const double length = from[1].origin - from[0].origin;
    const double middle = from->origin + length / 2;
    if (voice->settings->keep_consonants &&
        vm_labels_at(voice->labels, (gint64)middle) == VM_LABEL_UNVOICED)
        return (Step){length, TRUE};
    const double time_s = middle / voice->sound->rate_hz;
    return (Step){length * vm_settings_curve_at(voice->settings, VM_CURVE_STRETCH, time_s), FALSE};
}

/* Places moments[1 … n] after moments[0]. If `wanted` is above 0 they are scaled to take that long:
 * consonants keep their length if the rest can make up the difference. */
static void place(const VmVoice *voice, VmMoment *moments, guint n, double wanted)
{
    double scales[2] = {1, 1};
    if (wanted > 0) {
        double totals[2] = {0, 0};
        for (guint i = 0; i < n; i++) {
            const Step step = find_step(voice, &moments[i]);
            totals[step.kept] += step.length;
        }
        const double scale = totals[FALSE] > 0 ? (wanted - totals[TRUE]) / totals[FALSE] : 0;
        scales[FALSE] = scale;
        if (scale < VM_MIN_STRETCH)
            scales[FALSE] = scales[TRUE] = wanted / (totals[FALSE] + totals[TRUE]);
    }
    for (guint i = 0; i < n; i++) {
        const Step step = find_step(voice, &moments[i]);
        moments[i + 1].position = moments[i].position + scales[step.kept] * step.length;
    }
}

GArray *vm_timing_new(const VmVoice *voice)
{
    const double rate_hz = voice->sound->rate_hz;
    const VmCurve *map = voice->settings->curves[VM_CURVE_TIME_MAP];
    GArray *list = list_origins(voice);
    VmMoment *moments = &g_array_index(list, VmMoment, 0);

    guint done = 0;
    for (gsize i = 0; map && i < map->n_points; i++) {
        const VmMoment landmark = {map->points[i].time_s * rate_hz, map->points[i].value * rate_hz};
        guint end = done;
        while (end + 1 < list->len && moments[end].origin < landmark.origin - 2 * MIN_GAP_SAMPLES)
            end++;
        if (i == 0 && end == 0)
            moments[0].position = landmark.position;
        if (end == done)
            continue;
        /* A landmark beyond the end still sets the pace up to there. */
        const double share =
            (moments[end].origin - moments[done].origin) / (landmark.origin - moments[done].origin);
        place(voice, moments + done, end - done,
              share * (landmark.position - moments[done].position));
        done = end;
    }
    place(voice, moments + done, list->len - 1 - done, 0);
    return list;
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
