#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"
#include "core/dsp/noise.h"
#include "core/dsp/resample.h"
#include "core/dsp/taper.h"

static void test_dot_equals_its_twin(void)
{
    float x[200];
    vm_noise_gaussian((VmSpan){0, 200}, x);
    for (gsize n = 0; n < 100; n++)
        g_assert_cmpfloat_with_epsilon(vm_dot(x + 1, x + 99, n), vm_dot_plain(x + 1, x + 99, n),
                                       1e-4);
    g_assert_cmpfloat(vm_dot((const float[]){1, 2, 3}, (const float[]){4, 5, 6}, 3), ==, 32);
}

static void test_fft_finds_a_sinusoid(void)
{
    g_autoptr(VmFft) fft = vm_fft_new(64);
    for (int i = 0; i < 64; i++)
        fft->samples[i] = (float)cos(2 * G_PI * 5 * i / 64);
    vm_fft_forward(fft);
    for (int bin = 0; bin < fft->n_bins; bin++)
        g_assert_cmpfloat_with_epsilon(cabsf(fft->bins[bin]), bin == 5 ? 32 : 0, 1e-4);
    vm_fft_inverse(fft);
    g_assert_cmpfloat_with_epsilon(fft->samples[0], 64, 1e-4);
}

/* The smallest sizes are too short for the vector kernel, and so check its twin. */
static void test_fft_equals_its_definition(void)
{
    for (int size = 2; size <= 1024; size *= 2) {
        g_autoptr(VmFft) fft = vm_fft_new(size);
        g_autofree float *x = g_new(float, size);
        vm_noise_gaussian((VmSpan){0, size}, x);
        vm_noise_gaussian((VmSpan){0, size}, fft->samples);
        vm_fft_forward(fft);
        g_assert_cmpmem(fft->samples, size * sizeof *x, x, size * sizeof *x);
        for (int bin = 0; bin < fft->n_bins; bin++) {
            double complex sum = 0;
            for (int i = 0; i < size; i++)
                sum += x[i] * cexp(-2 * G_PI * I * bin * i / size);
            g_assert_cmpfloat(cabs(fft->bins[bin] - sum), <, 1e-6 * sqrt(size));
        }

        /* Real samples have no phase at either end of the spectrum. */
        fft->bins[0] += I;
        fft->bins[size / 2] -= I;
        vm_fft_inverse(fft);
        for (int i = 0; i < size; i++)
            g_assert_cmpfloat_with_epsilon(fft->samples[i] / (float)size, x[i], 2e-6);
    }
}

static void test_noise_is_white_and_gaussian(void)
{
    const int n = 200000;
    g_autofree float *x = g_new(float, n);
    vm_noise_gaussian((VmSpan){-1000, n - 1000}, x);
    double fourth = 0;
    for (int i = 0; i < n; i++)
        fourth += pow(x[i], 4) / n;
    g_assert_cmpfloat_with_epsilon(vm_dot(x, x, n) / n, 1, 0.02);
    g_assert_cmpfloat_with_epsilon(fourth, 3, 0.25);
    for (int lag = 1; lag < 20; lag++)
        g_assert_cmpfloat_with_epsilon(vm_dot(x, x + lag, n - lag) / n, 0, 0.01);

    float again[3];
    vm_noise_gaussian((VmSpan){7, 10}, again);
    g_assert_cmpmem(again, sizeof again, x + 1007, sizeof again);
}

static void test_window_is_a_raised_cosine(void)
{
    const VmTaper window = {2.5, 12.25, 40.75};
    float weights[38];
    g_assert_cmpint(vm_span_length(vm_taper_span(window)), ==, G_N_ELEMENTS(weights));
    vm_taper_fill(window, weights);
    for (int i = 3; i <= 40; i++) {
        const double from_peak = (i - window.peak) / (i < window.peak ? 9.75 : 28.5);
        g_assert_cmpfloat_with_epsilon(weights[i - 3], 0.5 + 0.5 * cos(G_PI * from_peak), 2e-6);
    }
}

/* Seven seconds are three pieces, so this also checks the joins. */
static void test_resampling_keeps_time(void)
{
    static const int rates_hz[][2] = {{44100, 16000}, {8000, 16000}, {22051, 48000}};
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
        g_autoptr(VmSound) from = vm_sound_new(7L * rates_hz[r][0], rates_hz[r][0]);
        for (gint64 i = 0; i < from->n_samples; i++)
            from->samples[i] = (float)sin(2 * G_PI * 997 * (double)i / from->rate_hz);
        g_autoptr(VmSound) to = vm_resample(from, rates_hz[r][1], NULL, NULL);
        g_assert_cmpint(to->n_samples, ==, 7L * to->rate_hz);
        for (gint64 i = 1000; i < to->n_samples - 1000; i++)
            g_assert_cmpfloat_with_epsilon(to->samples[i],
                                           sin(2 * G_PI * 997 * (double)i / to->rate_hz), 2e-3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/kernels/dot-equals-its-twin", test_dot_equals_its_twin);
    g_test_add_func("/fft/finds-a-sinusoid", test_fft_finds_a_sinusoid);
    g_test_add_func("/fft/equals-its-definition", test_fft_equals_its_definition);
    g_test_add_func("/noise/white-and-gaussian", test_noise_is_white_and_gaussian);
    g_test_add_func("/window/raised-cosine", test_window_is_a_raised_cosine);
    g_test_add_func("/resample/keeps-time", test_resampling_keeps_time);
    return g_test_run();
}
