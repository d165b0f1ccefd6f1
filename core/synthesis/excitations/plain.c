#include "core/dsp/noise.h"
#include "core/synthesis/excitations/generators.h"
#include "core/synthesis/excitations/pulse-table.h"

#include <math.h>

typedef struct {
    GHashTable *tables; /* by number of harmonics */
    float polarity;
    VmSpan span;
    float *out;
} Work;

static const VmPulseTable *find_table(const Work *work, double period_samples)
{
    const int n_harmonics = vm_pulse_count_harmonics(period_samples);
    VmPulseTable *table = g_hash_table_lookup(work->tables, GINT_TO_POINTER(n_harmonics));
    if (!table) {
        table = vm_pulse_table_new(n_harmonics);
        g_hash_table_insert(work->tables, GINT_TO_POINTER(n_harmonics), table);
    }
    return table;
}

/* The level some way, up to a half, towards a neighbour's, if that is of the same kind. */
static float level_towards(const VmFrame *frame, const VmFrame *neighbour, double along)
{
    if (neighbour->label != frame->label)
        return frame->level;
    return frame->level + (float)along * (neighbour->level - frame->level);
}

static VmSpan samples_between(const Work *work, double start, double end)
{
    return vm_span_intersect(work->span, (VmSpan){(gint64)ceil(start), (gint64)ceil(end)});
}

/* The pulse stands on the frame's mark and reaches to the middle of the period on either side. */
static void add_pulse(const Work *work, const VmFrame *frame)
{
    const VmSpan span = samples_between(work, vm_frame_middle(frame - 1), vm_frame_middle(frame));
    if (vm_span_is_empty(span))
        return;
    const VmPulseTable *table = find_table(work, MIN(frame[-1].length, frame->length));
    const double mean_period = (frame[-1].length + frame->length) / 2;
    for (gint64 i = span.start; i < span.end; i++) {
        const double offset = (double)i - frame->start;
        const double period = offset < 0 ? frame[-1].length : frame->length;
        const double along = fabs(offset) / period;
        const double phase = offset / (mean_period + 2 * along * (period - mean_period));
        work->out[i - work->span.start] +=
            work->polarity * vm_pulse_table_read(table, phase) *
            level_towards(frame, frame + (offset < 0 ? -1 : 1), along);
    }
}

static void add_noise(const Work *work, const VmFrame *frame)
{
    const VmSpan span = samples_between(work, frame->start, frame[1].start);
    if (vm_span_is_empty(span))
        return;
    g_autofree float *noise = g_new(float, vm_span_length(span));
    vm_noise_gaussian(span, noise);
    for (gint64 i = span.start; i < span.end; i++) {
        const double along = ((double)i - vm_frame_middle(frame)) / frame->length;
        work->out[i - work->span.start] +=
            noise[i - span.start] * level_towards(frame, frame + (along < 0 ? -1 : 1), fabs(along));
    }
}

void vm_excite_plain(const VmMethod *method, const VmTreatment *treatment, const VmFrames *frames,
                     VmSpan span, float *out)
{
    g_autoptr(GHashTable) tables = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Work work = {.tables = tables, .polarity = method->filter.polarity, .span = span};
    work.out = out;
    for (int i = 1; i + 1 < frames->n; i++) {
        if (frames->at[i].label == VM_LABEL_VOICED)
            add_pulse(&work, &frames->at[i]);
        else if (frames->at[i].label == VM_LABEL_UNVOICED)
            add_noise(&work, &frames->at[i]);
    }
}
