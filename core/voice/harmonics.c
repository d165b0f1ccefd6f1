/* Harmonics fall between the bins of an FFT, and are read off by a cubic B-spline. That is the same
 * as tapering the samples by sinc⁴, which is undone beforehand. */
#include "core/voice/harmonics.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

#include <string.h>

#define PADDING 2
#define N_TAPS 4
#define BATCH 32

/* 1 / sinc⁴(x), for x up to a quarter. */
static inline float untaper(float x)
{
    const float v = (float)(G_PI * G_PI) * x * x;
    return 1 + v * (2.0F / 3 + v * (11.0F / 45 + v * 0.0755F));
}

/* Leaves the windowed sound in the transform's input, with sample `middle` at index 0. Its
 * mean is taken out first, so that a DC offset cannot leak. */
VM_WIDE_LOOPS static void load(const VmSound *sound, VmTaper window, gint64 middle, VmFft *fft)
{
    const VmSpan span = vm_taper_span(window);
    const int n = (int)vm_span_length(span);
    const int n_before = (int)(middle - span.start);
    g_autofree float *x = g_new(float, 2 * (gsize)n);
    float *weights = x + n;
    vm_sound_read(sound, span, x);
    vm_taper_fill(window, weights);
    const float mean = vm_dot(x, weights, n) / (float)(window.peak - window.start);

    const float per_sample = 1 / (float)fft->size;
    for (int i = 0; i < n; i++)
        x[i] = (x[i] - mean) * weights[i] * untaper((float)(i - n_before) * per_sample);
    memcpy(fft->samples, x + n_before, (n - n_before) * sizeof *x);
    memset(fft->samples + n - n_before, 0, (fft->size - n) * sizeof *x);
    memcpy(fft->samples + fft->size - n_before, x, n_before * sizeof *x);
}

static inline float complex bin_at(const VmFft *fft, int index)
{
    if (index < 0)
        return conjf(fft->bins[-index]);
    return index < fft->n_bins ? fft->bins[index] : conjf(fft->bins[fft->size - index]);
}

/* The four bins from `index` − 1 on. At either end of the spectrum they are put in `spare`. */
static inline const float complex *bins_around(const VmFft *fft, int index, float complex *spare)
{
    if (index > 0 && index + 2 < fft->n_bins)
        return fft->bins + index - 1;
    for (int i = 0; i < N_TAPS; i++)
        spare[i] = bin_at(fft, index - 1 + i);
    return spare;
}

/* Fills values[n] with the spectrum at every multiple of `step` cycles a sample. The weights are
 * found for a batch at a time, which the compiler does in vectors. */
VM_WIDE_LOOPS static void read_between(const VmFft *fft, double step, int n, float complex *values)
{
    for (int first = 0; first < n; first += BATCH) {
        int indexes[BATCH];
        float weights[N_TAPS][BATCH];
        for (int i = 0; i < BATCH; i++) {
            const double position = (first + i) * step * fft->size;
            indexes[i] = (int)position;
            const float u = (float)(position - indexes[i]);
            const float v = 1 - u;
            weights[0][i] = v * v * v;
            weights[1][i] = 4 + 3 * u * u * (u - 2);
            weights[2][i] = 4 + 3 * v * v * (v - 2);
            weights[3][i] = u * u * u;
        }
        for (int i = 0; i < MIN(BATCH, n - first); i++) {
            float complex spare[N_TAPS];
            const float complex *bins = bins_around(fft, indexes[i], spare);
            values[first + i] = (weights[0][i] * bins[0] + weights[3][i] * bins[3] +
                                 weights[1][i] * bins[1] + weights[2][i] * bins[2]) *
                                (1.0F / 6);
        }
    }
}

VmHarmonics *vm_harmonics_measure(const VmSound *sound, double centre, double period,
                                  VmFftCache *ffts)
{
    VmFft *fft = vm_fft_cache_get(ffts, PADDING * 2 * period + 2);
    const gint64 middle = llround(centre);
    load(sound, vm_taper_around(centre, period), middle, fft);
    vm_fft_forward(fft);

    const double step = 1 / period;
    const int n = (int)(0.5 / step) + 1;
    VmHarmonics *harmonics = g_malloc(sizeof *harmonics + n * sizeof *harmonics->values);
    harmonics->step = step;
    harmonics->n = n;
    read_between(fft, step, n, harmonics->values);
    const float complex turn = cexpf(I * (float)(2 * G_PI * step * (centre - (double)middle)));
    float complex factor = (float)(1 / sqrt(period));
    for (int i = 0; i < n; i++) {
        harmonics->values[i] = vm_multiply(factor, harmonics->values[i]);
        factor = vm_multiply(factor, turn);
    }
    return harmonics;
}
