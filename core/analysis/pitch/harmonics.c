#include "core/analysis/pitch/harmonics.h"

#include "core/analysis/frames/kernels.h"
#include "core/dsp/fft.h"

/* Every second sample is enough for the voice band. */
#define WINDOW 400
#define FFT_SIZE 512
#define N_BINS (FFT_SIZE / 2)
#define BINS_PER_HZ (2.0F * FFT_SIZE / VM_SPEECH_RATE_HZ)

struct VmHarmonics {
    VmFft *fft;
    float window[WINDOW];
    float heights[N_BINS + 2]; /* the root of the magnitude, and zeros for all beyond */
    float scale;
};

VmHarmonics *vm_harmonics_new(void)
{
    VmHarmonics *harmonics = g_new0(VmHarmonics, 1);
    harmonics->fft = vm_fft_new(FFT_SIZE);
    for (int i = 0; i < WINDOW; i++)
        harmonics->window[i] = 0.5F - 0.5F * cosf((float)(2 * G_PI * i / WINDOW));
    return harmonics;
}

void vm_harmonics_free(VmHarmonics *harmonics)
{
    vm_fft_free(harmonics->fft);
    g_free(harmonics);
}

VM_WIDE_LOOPS static void compress(const float complex *restrict bins, float *restrict heights)
{
    for (int bin = 0; bin < N_BINS; bin++)
        heights[bin] = sqrtf(sqrtf(vm_power(bins[bin])));
}

void vm_harmonics_look(VmHarmonics *harmonics, const float *centre)
{
    float *restrict samples = harmonics->fft->samples;
    for (gssize i = 0; i < WINDOW; i++)
        samples[i] = harmonics->window[i] * centre[2 * i - WINDOW];
    vm_fft_forward(harmonics->fft);
    compress(harmonics->fft->bins, harmonics->heights);
    harmonics->scale = 1 / vm_greatest(harmonics->heights, N_BINS, sqrtf(sqrtf(VM_NO_POWER)));
}

VmComb vm_harmonics_comb(const VmHarmonics *harmonics, float pitch_hz)
{
    static const float weights[VM_N_HARMONICS] = {1, 0.71F, 0.58F, 0.5F, 0.45F, 0.41F};
    VmComb comb = {0};
    for (int k = 0; k <= 2 * VM_N_HARMONICS; k++) {
        const float position = MIN((float)(k + 1) * pitch_hz * (BINS_PER_HZ / 2), FFT_SIZE / 2.0F);
        const int bin = (int)position;
        const float *h = harmonics->heights + bin;
        comb.heights[k] = harmonics->scale * (h[0] + (position - (float)bin) * (h[1] - h[0]));
    }
    for (gsize k = 0; k < VM_N_HARMONICS; k++) {
        const float *h = comb.heights + 2 * k;
        comb.contrast += weights[k] * (h[1] - (h[0] + h[2]) / 2);
    }
    return comb;
}
