/* Harmonics fall between the bins of an FFT, and are read off by a cubic B-spline. That is the same
 * as tapering the samples by sinc⁴, which is undone beforehand. */
#include "core/voice/harmonics.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

#include <string.h>

#define PADDING 2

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

static inline float complex read_between(const VmFft *fft, double position)
{
    const int index = (int)position;
    const float u = (float)(position - index);
    const float v = 1 - u;
    return (v * v * v * bin_at(fft, index - 1) + u * u * u * bin_at(fft, index + 2) +
            (4 + 3 * u * u * (u - 2)) * bin_at(fft, index) +
            (4 + 3 * v * v * (v - 2)) * bin_at(fft, index + 1)) *
           (1.0F / 6);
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
    const float complex turn = cexpf(I * (float)(2 * G_PI * step * (centre - (double)middle)));
    float complex factor = (float)(1 / sqrt(period));
    for (int i = 0; i < n; i++) {
        harmonics->values[i] = vm_multiply(factor, read_between(fft, i * step * fft->size));
        factor = vm_multiply(factor, turn);
    }
    return harmonics;
}
