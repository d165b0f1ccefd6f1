/* What sets each filter model apart, and the all-pole parameters that stand for any of them. */
#include "core/dsp/lpc.h"
#include "core/dsp/response.h"
#include "core/synthesis/parameters.h"
#include "tests/support/voices.h"

#define RATE_HZ 22050
#define PITCH_HZ 105 /* 210 samples */
#define N_HARMONICS 30

static const char *const setups[] = {
    "preset classic", "preset classic model warped", "preset classic model kautz",
    "preset natural", "preset natural model warped", "preset natural model kautz",
};

static double signal_to_error_db(const VmSound *original, const VmSound *replica)
{
    g_autoptr(VmSound) error = vm_sound_new(original->n_samples, original->rate_hz);
    for (gint64 i = 0; i < original->n_samples; i++)
        error->samples[i] = original->samples[i] - replica->samples[i];
    const VmSpan span = test_span(original, 0.1, 0.4);
    return test_db(test_rms(original, span) / test_rms(error, span));
}

static double fit_db(TestVoice *voice, const char *settings)
{
    test_voice_set(voice, settings);
    g_autoptr(VmSound) replica = test_voice_render(voice);
    return signal_to_error_db(voice->sound, replica);
}

/* Played backwards, a vowel swells towards each pulse, and an all-pole filter cannot follow it. */
static void test_kautz_keeps_the_shape(void)
{
    for (int polarity = -1; polarity <= 1; polarity += 2) {
        g_autoptr(VmSound) vowel = test_vowel_new(RATE_HZ, 0.5, TEST_VOWEL_A, 131);
        VmSound *reversed = vm_sound_new(vowel->n_samples, RATE_HZ);
        for (gint64 i = 0; i < vowel->n_samples; i++)
            reversed->samples[i] = (float)polarity * vowel->samples[vowel->n_samples - 1 - i];
        g_autoptr(TestVoice) voice = test_voice_new(reversed, VM_LABEL_VOICED, 131);
        g_assert_cmpfloat(fit_db(voice, "preset classic model kautz"), >, 12);
        g_assert_cmpfloat(fit_db(voice, "preset classic model lpc"), <, 3);
    }
}

static void test_every_order_is_tame(gconstpointer model)
{
    const int orders[] = {2, 3, 13, g_str_equal(model, "kautz") ? 64 : 128};
    const int rates_hz[] = {8000, 96000};
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
        g_autoptr(TestVoice) voice = test_voice_new_vowel(rates_hz[r], 0.2, TEST_VOWEL_A, 400);
        test_voice_label(voice, 0.12, 0.2, VM_LABEL_UNVOICED);
        const double rms = test_rms(voice->sound, vm_sound_span(voice->sound));
        for (gsize i = 0; i < G_N_ELEMENTS(orders); i++) {
            g_autofree char *settings =
                g_strdup_printf("preset classic model %s order %d", (const char *)model, orders[i]);
            test_voice_set(voice, settings);
            g_autoptr(VmSound) replica = test_voice_render(voice);
            g_assert_cmpfloat_with_epsilon(
                test_db(test_rms(replica, test_span(replica, 0.04, 0.11)) / rms), 0, 8);
            for (gint64 n = 0; n < replica->n_samples; n++)
                g_assert_cmpfloat(fabsf(replica->samples[n]), <, 15 * rms);
        }
    }
}

static void test_warped_residual_restores(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(48000);
    g_assert_cmpfloat(fit_db(voice, "model warped excitation residual amplitude open-loop"), >, 60);
}

typedef struct {
    int order;
    float power[N_HARMONICS + 1];
} Probe;

static gboolean probe_period(const VmPeriod *period, gpointer data, GError **error)
{
    Probe *probe = data;
    if (period->start > 0.25 * RATE_HZ)
        return TRUE;
    g_autoptr(VmCircle) circle = vm_circle_new(2 * G_PI * PITCH_HZ / RATE_HZ, N_HARMONICS + 1);
    vm_response(period->reflection, probe->order, 1, circle, probe->power);
    const double level = period->gain / vm_lpc_residual_ratio(period->reflection, probe->order);
    for (int h = 0; h <= N_HARMONICS; h++)
        probe->power[h] *= (float)(level * level);
    return TRUE;
}

/* The mean distance of a power density at each harmonic from what the vowel has there. */
static double distance_db(const VmSound *vowel, const float *power)
{
    double sum = 0;
    for (int h = 1; h <= N_HARMONICS; h++) {
        const double amplitude = 2 * sqrt((double)power[h] * PITCH_HZ / RATE_HZ);
        sum += fabs(test_db(amplitude /
                            test_amplitude_at(vowel, test_span(vowel, 0.1, 0.4), h * PITCH_HZ)));
    }
    return sum / N_HARMONICS;
}

static void test_parameters_sound_like_the_voice(gconstpointer settings)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.5, TEST_VOWEL_A, PITCH_HZ);
    test_voice_set(voice, settings);
    const VmVoice borrowed = test_voice_borrow(voice);
    Probe probe = {.order = vm_voice_get_all_pole_order(&borrowed)};
    g_assert_true(
        vm_voice_foreach_period(&borrowed, probe.order, probe_period, &probe, NULL, NULL));
    g_assert_cmpfloat(distance_db(voice->sound, probe.power), <, 2);

    float envelope[RATE_HZ / 2 / PITCH_HZ + 1];
    vm_voice_get_envelope(&borrowed, RATE_HZ / 4, G_N_ELEMENTS(envelope), envelope);
    g_assert_cmpfloat(distance_db(voice->sound, envelope), <, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/models/kautz-keeps-the-shape", test_kautz_keeps_the_shape);
    g_test_add_func("/models/warped-residual-restores", test_warped_residual_restores);
    g_test_add_data_func("/models/every-order-is-tame/warped", "warped", test_every_order_is_tame);
    g_test_add_data_func("/models/every-order-is-tame/kautz", "kautz", test_every_order_is_tame);
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autofree char *path = g_strconcat("/models/parameters/", setups[i], NULL);
        g_test_add_data_func(g_strdelimit(path, " ", '-'), setups[i],
                             test_parameters_sound_like_the_voice);
    }
    return g_test_run();
}
