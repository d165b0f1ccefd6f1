#include "core/voice/codebook.h"

#include "core/dsp/kernels.h"
#include "core/voice/envelope.h"
#include "core/voice/period-shape.h"
#include "core/voice/pulse-shape.h"

#define MAX_ENTRIES 32
#define N_MIXED 3
#define N_PROBES 256
#define LOWEST_HZ 60
#define HIGHEST_HZ 1000
#define MIN_LIKENESS 0.8F
/* A sound repeats after two periods too, so the first peak that is nearly the best is taken. */
#define NEARLY 0.93F

struct VmCodebook {
    gsize is_filled;
    int n;
    VmShape entries[MAX_ENTRIES];
};

VmCodebook *vm_codebook_new(void)
{
    return g_atomic_rc_box_new0(VmCodebook);
}

VmCodebook *vm_codebook_ref(VmCodebook *codebook)
{
    return g_atomic_rc_box_acquire(codebook);
}

void vm_codebook_unref(VmCodebook *codebook)
{
    g_atomic_rc_box_release(codebook);
}

int vm_codebook_get_size(const VmCodebook *codebook)
{
    return codebook->n;
}

/* The period of the sound from `start`, or 0 unless it clearly repeats. */
VM_WIDE_LOOPS static double find_period(const VmSound *sound, gint64 start)
{
    const int n = sound->rate_hz / LOWEST_HZ;
    g_autofree float *x = g_new(float, 3 * (gsize)n);
    float *likeness = x + 2 * (gsize)n;
    vm_sound_read(sound, (VmSpan){start, start + 2 * (gint64)n}, x);
    const float mean = vm_sum(x, 2 * n) / (float)(2 * n);
    for (int i = 0; i < 2 * n; i++)
        x[i] -= mean;
    const float power = vm_dot(x, x, n) + G_MINFLOAT;
    float best = 0;
    int first = n; /* the lag at which it has ceased to be like itself */
    for (int lag = 0; lag < n; lag++) {
        likeness[lag] = 2 * vm_dot(x, x + lag, n) / (power + vm_dot(x + lag, x + lag, n));
        if (likeness[lag] < 0)
            first = MIN(first, lag);
        if (lag > first)
            best = MAX(best, likeness[lag]);
    }
    for (int lag = MAX(first, sound->rate_hz / HIGHEST_HZ); lag + 1 < n; lag++) {
        const float rise = likeness[lag] - likeness[lag - 1];
        const float fall = likeness[lag] - likeness[lag + 1];
        if (likeness[lag] >= MAX(NEARLY * best, MIN_LIKENESS) && rise > 0 && fall >= 0)
            return lag + (rise - fall) / (2.0 * (rise + fall));
    }
    return 0;
}

/* Where the pulse lies in it does not matter, since each use gives it a place. */
static VmShape take_period(const VmMethod *method, VmSlot slot, VmFftCache *ffts)
{
    g_autofree float *coefficients = g_new0(float, method->filter.order);
    VmFrame frame = {
        .start = slot.start, .length = slot.length, .label = slot.label, .filter = coefficients};
    g_autofree VmHarmonics *harmonics =
        vm_harmonics_measure(method->voice->sound, vm_frame_centre(&frame), frame.length, ffts);
    float correction[VM_N_BANDS];
    vm_envelope_fit(&method->filter, harmonics, &frame, correction);
    vm_pulse_phases_fill(&method->voice->pulse_phases, frame.colour.phases);
    return vm_residual_period(&method->filter, &frame, harmonics).shape;
}

/* The first entry is the natural pulse. The rest are spread evenly over all that repeats. */
static void fill(VmCodebook *codebook, const VmVoice *voice, VmFftCache *ffts)
{
    VmSlot found[N_PROBES];
    int n_found = 0;
    for (int i = 0; i < N_PROBES; i++) {
        const gint64 start = voice->sound->n_samples * i / N_PROBES;
        const double period = find_period(voice->sound, start);
        if (period > 0)
            found[n_found++] = (VmSlot){(double)start + period, period, VM_LABEL_VOICED};
    }

    g_autoptr(VmSettings) defaults = vm_settings_new();
    VmVoice plain = *voice;
    plain.settings = defaults;
    VmMethod method = vm_method_make(&plain, (VmNeeds){0});
    method.filter.polarity = 1;
    const int n_taken = MIN(n_found, MAX_ENTRIES - 1);
    for (int i = 0; i < n_taken; i++)
        codebook->entries[i + 1] =
            take_period(&method, found[(2 * i + 1) * n_found / (2 * n_taken)], ffts);
    codebook->n = n_taken + 1;
}

VmShape vm_codebook_fit(const VmVoice *voice, const VmResidualPeriod *wanted, VmFftCache *ffts)
{
    VmCodebook *codebook = voice->codebook;
    if (g_once_init_enter(&codebook->is_filled)) {
        fill(codebook, voice, ffts);
        g_once_init_leave(&codebook->is_filled, 1);
    }
    return vm_shape_approximate(wanted, codebook->entries, codebook->n, N_MIXED, ffts);
}
