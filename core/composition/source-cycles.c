#include "core/composition/source-cycles.h"

#include "core/analysis/analysis.h"
#include "core/analysis/marks/marks.h"
#include "core/dsp/taper.h"

/* No more of a source is searched, so that the first note does not wait long. */
#define SEARCHED_S 30
#define LEAST_PITCHED_S 0.15
/* Periods that differ by more from one to the next are no note. */
#define MAX_UNEVENNESS 0.1
#define N_LOBES 6
#define STEPS_PER_LOBE 64
#define N_KERNEL_STEPS (N_LOBES * STEPS_PER_LOBE)
/* The kernel grows no wider than this; a period that is squeezed further may alias. */
#define MAX_SQUEEZE 16.0

/* A mark, with those before and after it. */
typedef struct {
    double marks[3];
    double time; /* the samples of all the cycles before it */
} Cycle;

struct VmSourceCycles {
    float kernel[N_KERNEL_STEPS + 2]; /* a tapered sinc */
    guint n;
    Cycle at[];
};

static GArray *list_cycles(const VmSound *whole)
{
    const VmSound sound = {
        whole->samples, MIN(whole->n_samples, (gint64)SEARCHED_S * whole->rate_hz), whole->rate_hz};
    GArray *cycles = g_array_new(FALSE, FALSE, sizeof(Cycle));
    g_autoptr(VmSpeech) speech = vm_speech_new(&sound, NULL, NULL);
    g_autoptr(VmAnalysis) analysis =
        speech ? vm_analyse(&sound, speech, &(VmAnalysisOptions){0}, NULL, NULL, NULL) : NULL;
    if (!analysis)
        return cycles;
    g_autoptr(VmMarks) marks = vm_marks_new(speech, analysis->pitch, sound.rate_hz, NULL, NULL);
    g_autoptr(GArray) list = vm_marks_list(marks, vm_sound_span(&sound), 0);
    double pitched = 0;
    for (guint i = 1; i + 1 < list->len; i++) {
        const double *m = &g_array_index(list, double, i - 1);
        if (vm_labels_at(analysis->labels, llround(m[1])) != VM_LABEL_VOICED ||
            fabs((m[2] - m[1]) / (m[1] - m[0]) - 1) > MAX_UNEVENNESS)
            continue;
        const Cycle cycle = {{m[0], m[1], m[2]}, pitched};
        g_array_append_val(cycles, cycle);
        pitched += m[2] - m[1];
    }
    return pitched < LEAST_PITCHED_S * sound.rate_hz ? g_array_set_size(cycles, 0) : cycles;
}

static const VmSourceCycles *get_cycles(const VmSource *source)
{
    VmSourceCycles **slot = &((VmSource *)source)->cycles;
    if (g_once_init_enter(slot)) {
        g_autoptr(GArray) list = list_cycles(source->sound);
        VmSourceCycles *cycles = g_malloc0(sizeof *cycles + list->len * sizeof(Cycle));
        for (; cycles->n < list->len; cycles->n++)
            cycles->at[cycles->n] = g_array_index(list, Cycle, cycles->n);
        for (int i = 0; i < N_KERNEL_STEPS; i++) {
            const double x = MAX(G_PI * i / STEPS_PER_LOBE, 1e-9);
            cycles->kernel[i] = (float)(sin(x) / x) * vm_rise(1 - (float)i / N_KERNEL_STEPS);
        }
        g_once_init_leave(slot, cycles);
    }
    return *slot;
}

/* The cycles are played to their end and then backwards, so that there is never a leap. */
static const Cycle *find_cycle(const VmSourceCycles *cycles, double time)
{
    const Cycle *low = cycles->at;
    const Cycle *high = low + cycles->n - 1;
    const double length = high->time;
    time = length - fabs(fmod(MAX(time, 0), 2 * length) - length);
    while (high - low > 1) {
        const Cycle *middle = low + (high - low) / 2;
        *(middle->time <= time ? &low : &high) = middle;
    }
    return low;
}

/* The sound between its samples, without what `step` samples at a time would alias. */
static float read_between(const VmSource *source, const float *kernel, double position, double step)
{
    const double width = CLAMP(step, 1, MAX_SQUEEZE);
    const VmSpan under = vm_span_intersect(
        vm_taper_span(vm_taper_around(position, N_LOBES * width)), vm_sound_span(source->sound));
    const float scale = (float)(STEPS_PER_LOBE / width);
    const float first = (float)((double)under.start - position);
    float sum = 0;
    for (int i = 0; i < vm_span_length(under); i++) {
        const float x = fabsf(first + (float)i) * scale;
        const float *k = kernel + (int)x;
        sum += source->sound->samples[under.start + i] * (k[0] + (x - floorf(x)) * (k[1] - k[0]));
    }
    return sum / (float)width;
}

void vm_source_read_retuned(const VmSource *source, const GArray *marks, gint64 shift, VmSpan span,
                            float *out)
{
    const VmSourceCycles *cycles = get_cycles(source);
    if (cycles->n == 0) {
        vm_source_read(source, (VmSpan){span.start - shift, span.end - shift}, out);
        return;
    }
    for (guint i = 0; i + 1 < marks->len; i++) {
        const double *period = &g_array_index(marks, double, i);
        const VmSpan part =
            vm_span_intersect(span, (VmSpan){(gint64)ceil(period[0]), (gint64)ceil(period[1])});
        const double *leaving = find_cycle(cycles, period[0] - (double)shift)->marks + 1;
        const double *coming = find_cycle(cycles, period[1] - (double)shift)->marks;
        const double length = period[1] - period[0];
        for (gint64 s = part.start; s < part.end; s++) {
            const double along = ((double)s - period[0]) / length;
            const float from =
                read_between(source, cycles->kernel, leaving[0] + along * (leaving[1] - leaving[0]),
                             (leaving[1] - leaving[0]) / length);
            const float to =
                read_between(source, cycles->kernel, coming[0] + along * (coming[1] - coming[0]),
                             (coming[1] - coming[0]) / length);
            out[s - span.start] = from + vm_rise((float)along) * (to - from);
        }
    }
}
