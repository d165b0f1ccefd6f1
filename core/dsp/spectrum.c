#include "core/dsp/spectrum.h"

#include "core/dsp/fft.h"

#include <math.h>

struct VmSpectrum {
    VmFft *fft;
    int n_samples;
    float *weights; /* [n_samples], of unit energy */
    float *power;   /* [bins] */
};

VmSpectrum *vm_spectrum_new(int n_samples, int min_bins)
{
    VmSpectrum *spectrum = g_new(VmSpectrum, 1);
    const double gain = sqrt(8.0 / (3 * n_samples));

    spectrum->fft = vm_fft_new(vm_fft_size_for(MAX(n_samples, 2 * (min_bins - 1))));
    spectrum->n_samples = n_samples;
    spectrum->weights = g_new(float, n_samples);
    spectrum->power = g_new(float, spectrum->fft->n_bins);
    for (int i = 0; i < n_samples; i++)
        spectrum->weights[i] = (float)(gain * pow(sin(G_PI * (i + 0.5) / n_samples), 2));
    return spectrum;
}

void vm_spectrum_free(VmSpectrum *spectrum)
{
    vm_fft_free(spectrum->fft);
    g_free(spectrum->weights);
    g_free(spectrum->power);
    g_free(spectrum);
}

int vm_spectrum_get_n_bins(const VmSpectrum *spectrum)
{
    return spectrum->fft->n_bins;
}

const float *vm_spectrum_measure(VmSpectrum *spectrum, const float *samples)
{
    VmFft *fft = spectrum->fft;

    for (int i = 0; i < spectrum->n_samples; i++)
        fft->samples[i] = samples[i] * spectrum->weights[i];
    memset(fft->samples + spectrum->n_samples, 0,
           (fft->size - spectrum->n_samples) * sizeof(float));
    vm_fft_forward(fft);
    for (int i = 0; i < fft->n_bins; i++)
        spectrum->power[i] = vm_power(fft->bins[i]);
    return spectrum->power;
}
