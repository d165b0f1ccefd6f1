#include "core/dsp/spectrum.h"

#include <math.h>

/* A sinusoid peaks in its own bin, and the bins' mean is its mean square, padded or not. */
static void test_sinusoid(void)
{
    enum {
        N_SAMPLES = 300
    };
    float samples[N_SAMPLES];

    for (int i = 0; i < N_SAMPLES; i++)
        samples[i] = (float)(0.5 * sin(2 * G_PI * i / 8));

    for (int min_bins = 2; min_bins < 3000; min_bins *= 32) {
        g_autoptr(VmSpectrum) spectrum = vm_spectrum_new(N_SAMPLES, min_bins);
        const float *power = vm_spectrum_measure(spectrum, samples);
        const int n_bins = vm_spectrum_get_n_bins(spectrum);
        double sum = 0;
        int peak = 0;

        for (int i = 0; i < n_bins; i++) {
            sum += power[i];
            peak = power[i] > power[peak] ? i : peak;
        }
        g_assert_cmpint(n_bins, >=, min_bins);
        g_assert_cmpint(peak, ==, (n_bins - 1) / 4);
        g_assert_cmpfloat_with_epsilon(sum / (n_bins - 1), 0.125, 1e-4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spectrum/sinusoid", test_sinusoid);
    return g_test_run();
}
