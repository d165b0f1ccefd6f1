/* Checks the closed formulas against spectra computed point by point from known poles. */
#include "tests/support/hearing.h"

#include <complex.h>

#define RATE_HZ ((double)VM_TWO_POLE_RATE_HZ)
#define N_POINTS 20000

typedef struct {
    double hz[2];
    double half_bandwidth_hz[2];
    VmPrototype prototype;
} Case;

typedef struct {
    double r[3];
    double range_db;
    double flatness; /* geometric over arithmetic mean */
    double peak_hz;
} Spectrum;

static Spectrum compute_spectrum(const Case *poles)
{
    double complex z[2];
    for (int k = 0; k < 2; k++)
        z[k] = cexp(2 * G_PI / RATE_HZ * (-poles->half_bandwidth_hz[k] + I * poles->hz[k]));
    Spectrum spectrum = {0};
    double highest = 0;
    double lowest = INFINITY;
    double mean_log = 0;
    for (int i = 0; i < N_POINTS; i++) {
        const double angle = G_PI * (i + 0.5) / N_POINTS;
        const double complex delay = cexp(-I * angle);
        const double power = pow(cabs((1 - z[0] * delay) * (1 - conj(z[1]) * delay)), -2);
        for (int lag = 0; lag < 3; lag++)
            spectrum.r[lag] += power * cos(lag * angle) / N_POINTS;
        mean_log += log(power) / N_POINTS;
        if (power > highest)
            spectrum.peak_hz = angle * RATE_HZ / (2 * G_PI);
        highest = MAX(highest, power);
        lowest = MIN(lowest, power);
    }
    spectrum.range_db = 10 * log10(highest / lowest);
    spectrum.flatness = exp(mean_log) / spectrum.r[0];
    return spectrum;
}

static void test_formulas(void)
{
    static const Case cases[] = {
        {{473, 473}, {57, 57}, VM_PROTOTYPE_RESONANT},
        {{3600, 3600}, {400, 400}, VM_PROTOTYPE_RESONANT},
        {{200, 200}, {900, 900}, VM_PROTOTYPE_RESONANT}, /* too broad to make a peak */
        {{0, 0}, {120, 1500}, VM_PROTOTYPE_LOW},
        {{0, 5000}, {150, 700}, VM_PROTOTYPE_SPLIT},
        {{0, 5000}, {900, 200}, VM_PROTOTYPE_SPLIT},
        {{5000, 5000}, {300, 2000}, VM_PROTOTYPE_HIGH},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Spectrum s = compute_spectrum(&cases[i]);
        const VmTwoPole model = vm_two_pole_fit(s.r[1] / s.r[0], s.r[2] / s.r[0], RATE_HZ);
        g_assert_cmpint(model.prototype, ==, cases[i].prototype);
        for (int k = 0; k < 2; k++) {
            g_assert_cmpfloat_with_epsilon(model.hz[k], cases[i].hz[k], 0.01);
            g_assert_cmpfloat_with_epsilon(model.half_bandwidth_hz[k],
                                           cases[i].half_bandwidth_hz[k], 0.01);
        }
        g_assert_cmpfloat_with_epsilon(model.range_db, s.range_db, 0.001);
        g_assert_cmpfloat_with_epsilon(model.error / s.flatness, 1, 1e-5);
        g_assert_cmpint(model.slope, ==, s.peak_hz > RATE_HZ / 4 ? 1 : -1);
    }
}

static void test_extremes(void)
{
    const VmTwoPole flat = vm_two_pole_fit(0, 0, RATE_HZ);
    g_assert_cmpfloat(flat.range_db, ==, 0);
    g_assert_cmpfloat(flat.error, ==, 1);
    g_assert_cmpfloat_with_epsilon(flat.half_bandwidth_hz[0], RATE_HZ / 2, 0.01);

    const double angle = 2 * G_PI * 1000 / RATE_HZ;
    const VmTwoPole tone = vm_two_pole_fit(cos(angle), cos(2 * angle), RATE_HZ);
    g_assert_cmpfloat_with_epsilon(tone.hz[0], 1000, 0.1);
    g_assert_true(isfinite(tone.range_db) && tone.range_db > 100);
}

static void test_on_speech(void)
{
    g_autoptr(VmSound) sound = test_phrase_new(44100);
    g_autoptr(VmAnalysis) analysis = test_analyse(sound, (VmAnalysisOptions){0});
    const VmTwoPole vowel = analysis->two_poles[VM_FRAMES_PER_S / 2];
    g_assert_cmpint(vowel.prototype, ==, VM_PROTOTYPE_RESONANT);
    g_assert_cmpfloat_with_epsilon(vowel.hz[0], TEST_VOWEL_A.hz[0], 100);
    g_assert_cmpint(vowel.slope, ==, -1);
    const VmTwoPole hiss = analysis->two_poles[VM_FRAMES_PER_S * 9 / 10];
    g_assert_cmpfloat_with_epsilon(hiss.hz[0], 3500, 300);
    g_assert_cmpint(hiss.slope, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/two-pole/formulas", test_formulas);
    g_test_add_func("/two-pole/extremes", test_extremes);
    g_test_add_func("/two-pole/speech", test_on_speech);
    return g_test_run();
}
