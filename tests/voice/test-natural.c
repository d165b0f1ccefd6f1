/* What the default preset, and the choices of excitation and amplitude, promise. */
#include "tests/support/voices.h"

#include "core/voice/pulse-shape.h"

#define RATE_HZ 22050

static VmSound *render_with(TestVoice *voice, const char *settings)
{
    test_voice_set(voice, settings);
    return test_voice_render(voice);
}

static double level_db(const VmSound *sound, double start_s, double end_s)
{
    return test_db(test_rms(sound, test_span(sound, start_s, end_s)));
}

static void test_harmonics_keep_their_amplitudes(void)
{
    static const double pitches_hz[] = {65, 123, 247, 587, 1047};
    for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++) {
        g_autoptr(TestVoice) voice = test_voice_new_vowel(44100, 0.6, TEST_VOWEL_A, pitches_hz[p]);
        g_autoptr(VmSound) replica = render_with(voice, "amplitude open-loop");
        const VmSpan span = test_span(replica, 0.15, 0.5);
        for (int h = 1; h <= 10 && h * pitches_hz[p] < 3500; h++)
            g_assert_cmpfloat_with_epsilon(
                test_db(test_amplitude_at(replica, span, h * pitches_hz[p])),
                test_db(test_amplitude_at(voice->sound, span, h * pitches_hz[p])), 1);
    }
}

/* The harmonics' amplitudes in dB, less their mean, against those of a vowel made at that pitch. */
static double envelope_error_db(const VmSound *sound, VmSpan span, double pitch_hz)
{
    g_autoptr(VmSound) truth = test_vowel_new(RATE_HZ, 0.8, TEST_VOWEL_A, pitch_hz);
    const int n = (int)(3000 / pitch_hz);
    double sum = 0;
    double squares = 0;
    for (int h = 1; h <= n; h++) {
        const double error_db = test_db(test_amplitude_at(sound, span, h * pitch_hz) /
                                        test_amplitude_at(truth, span, h * pitch_hz));
        sum += error_db / n;
        squares += error_db * error_db / n;
    }
    return sqrt(squares - sum * sum);
}

static void test_an_octave_leaves_no_trace(gconstpointer setup)
{
    const double pitch_hz = 141;
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.8, TEST_VOWEL_A, pitch_hz);
    const VmSpan span = test_span(voice->sound, 0.2, 0.7);

    /* Upwards, the old odd harmonics must go. */
    g_autofree char *raising = g_strconcat(setup, " transpose 12", NULL);
    g_autoptr(VmSound) up = render_with(voice, raising);
    for (int h = 1; h < 20; h += 2)
        g_assert_cmpfloat(test_db(test_amplitude_at(up, span, h * pitch_hz)), <,
                          test_db(test_amplitude_at(voice->sound, span, h * pitch_hz)) - 25);
    g_assert_cmpfloat(envelope_error_db(up, span, 2 * pitch_hz), <, 3);

    /* Downwards, the new ones must be as strong as the old. */
    g_autofree char *lowering = g_strconcat(setup, " transpose -12", NULL);
    g_autoptr(VmSound) down = render_with(voice, lowering);
    double excess_db = 0;
    for (int h = 1; h <= 20; h++)
        excess_db += (test_db(test_amplitude_at(down, span, h * pitch_hz)) -
                      test_db(test_amplitude_at(down, span, (h - 0.5) * pitch_hz)) / 2 -
                      test_db(test_amplitude_at(down, span, (h + 0.5) * pitch_hz)) / 2) /
                     20;
    g_assert_cmpfloat_with_epsilon(excess_db, 0, 1.5);
    g_assert_cmpfloat(envelope_error_db(down, span, pitch_hz / 2), <, 3);
}

static void test_residual_gives_the_original_back(void)
{
    static const char *const setups[] = {
        "excitation residual",
        "excitation residual amplitude open-loop order 120",
        "excitation residual preset classic",
        "excitation residual preset classic amplitude match",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_phrase(48000);
        g_autoptr(VmSound) error = render_with(voice, setups[i]);
        for (gint64 n = 0; n < error->n_samples; n++)
            error->samples[n] -= voice->sound->samples[n];
        g_assert_cmpfloat(level_db(voice->sound, 0, 1.8) - level_db(error, 0, 1.8), >, 60);
    }
}

static void test_excitations_carry_the_same_power(void)
{
    static const char *const setups[] = {
        "amplitude open-loop excitation pulse",
        "amplitude open-loop excitation mixed",
        "amplitude open-loop excitation residual",
        "amplitude match preset classic excitation pulse",
        "amplitude match preset classic excitation mixed",
    };
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autoptr(VmSound) replica = render_with(voice, setups[i]);
        g_assert_cmpfloat_with_epsilon(level_db(replica, 0.35, 0.75),
                                       level_db(voice->sound, 0.35, 0.75), 0.5);
        g_assert_cmpfloat_with_epsilon(level_db(replica, 0.83, 0.97),
                                       level_db(voice->sound, 0.83, 0.97), 1);
    }
}

static void test_a_very_high_note_keeps_its_level(void)
{
    static const char *const setups[] = {
        "preset natural amplitude open-loop pitch 1900",
        "preset natural amplitude open-loop pitch 1200 formant -3",
        "preset classic amplitude open-loop pitch 1900",
        "preset classic amplitude open-loop pitch 1900 model warped",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.6, TEST_VOWEL_A, 120);
        g_autoptr(VmSound) result = render_with(voice, setups[i]);
        g_assert_cmpfloat_with_epsilon(level_db(result, 0.15, 0.5),
                                       level_db(voice->sound, 0.15, 0.5), 3);
    }
}

static double hiss_excess_db(int rate_hz, const char *settings)
{
    /* A second of each, so that the luck of the noise evens out. */
    VmSound *sound = vm_sound_new(2L * rate_hz, rate_hz);
    test_add_vowel(sound, test_span(sound, 0, 1), TEST_VOWEL_A, 120, 120, 0.1);
    test_add_hiss(sound, test_span(sound, 1, 2), 0.02, 1);
    g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, 120);
    test_voice_label(voice, 1, 2, VM_LABEL_UNVOICED);
    g_autoptr(VmSound) replica = render_with(voice, settings);
    return level_db(replica, 1.05, 1.95) - level_db(replica, 0.05, 0.95);
}

static void test_hiss_is_no_louder_at_a_high_rate(void)
{
    static const char *const setups[] = {"preset natural", "amplitude open-loop", "preset classic"};
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++)
        g_assert_cmpfloat_with_epsilon(hiss_excess_db(48000, setups[i]),
                                       hiss_excess_db(10000, setups[i]), 1);
}

static VmSound *differenced(const VmSound *sound)
{
    VmSound *slope = vm_sound_new(sound->n_samples, sound->rate_hz);
    for (gint64 i = 2; i < sound->n_samples; i++)
        slope->samples[i] = sound->samples[i] - 2 * sound->samples[i - 1] + sound->samples[i - 2];
    return slope;
}

static void test_a_voiced_fricative_is_noise_above(void)
{
    VmSound *sound = test_vowel_new(RATE_HZ, 0.6, TEST_VOWEL_I, 147);
    test_add_hiss(sound, vm_sound_span(sound), 0.03, 3);
    g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, 147);
    g_autoptr(VmSound) mixed = render_with(voice, "excitation mixed");
    g_autoptr(VmSound) pulsed = render_with(voice, "excitation pulse");
    g_autoptr(VmSound) mixed_top = differenced(mixed);
    g_autoptr(VmSound) pulsed_top = differenced(pulsed);
    const VmSpan span = test_span(sound, 0.1, 0.5);
    g_assert_cmpfloat(test_periodicity(mixed, span, 147), >, 0.85);
    g_assert_cmpfloat(test_periodicity(pulsed_top, span, 147), >, 0.6);
    g_assert_cmpfloat(test_periodicity(mixed_top, span, 147), <, 0.4);
}

static void test_no_buzz_beside_a_fricative(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(VmSound) replica = test_voice_render(voice);
    g_autoptr(VmSound) top = differenced(replica);
    g_autoptr(VmSound) original_top = differenced(voice->sound);
    g_assert_cmpfloat(level_db(top, 0.765, 0.79), <, level_db(original_top, 0.765, 0.79) + 3);
    g_assert_cmpfloat(level_db(top, 1.01, 1.035), <, level_db(original_top, 1.01, 1.035) + 3);
}

static void test_a_burst_stays_sharp(void)
{
    for (int offset_ms = 0; offset_ms < 10; offset_ms += 3) {
        const double start_s = 0.2 + offset_ms / 1000.0;
        VmSound *sound = vm_sound_new(RATE_HZ / 2, RATE_HZ);
        test_add_noise(sound, vm_sound_span(sound), 0.001, 1);
        test_add_hiss(sound, test_span(sound, start_s, start_s + 0.008), 0.2, 2);
        g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_UNVOICED, 90);
        g_autoptr(VmSound) replica = test_voice_render(voice);
        const double burst_db = level_db(replica, start_s, start_s + 0.008);
        g_assert_cmpfloat_with_epsilon(burst_db, test_db(0.2), 3);
        g_assert_cmpfloat(level_db(replica, start_s - 0.01, start_s - 0.004), <, burst_db - 25);
    }
}

/* Rosenberg's glottal flow, open for 70 % of each period and differentiated, through a formant. */
static VmSound *glottal_vowel_new(int period)
{
    VmSound *sound = vm_sound_new(RATE_HZ / 2, RATE_HZ);
    const double radius = exp(-G_PI * 120 / RATE_HZ);
    const double feedback = 2 * radius * cos(2 * G_PI * 650 / RATE_HZ);
    float *y = sound->samples;
    for (gint64 i = 2; i < sound->n_samples; i++) {
        const double t = (double)(i % period) / (0.7 * period);
        const double slope = t < 1 ? 2 * t - 3 * t * t : 0;
        y[i] = (float)(0.01 * slope + feedback * y[i - 1] - radius * radius * y[i - 2]);
    }
    return sound;
}

static double likeness(TestVoice *voice, const char *settings)
{
    g_autoptr(VmSound) replica = render_with(voice, settings);
    const VmSpan span = test_span(replica, 0.1, 0.4);
    double product = 0;
    for (gint64 i = span.start; i < span.end; i++)
        product += voice->sound->samples[i] * replica->samples[i] / (double)vm_span_length(span);
    return product / (test_rms(replica, span) * test_rms(voice->sound, span));
}

static void test_the_wave_has_a_glottal_shape(void)
{
    g_autoptr(TestVoice) voice =
        test_voice_new(glottal_vowel_new(150), VM_LABEL_VOICED, RATE_HZ / 150.0);
    g_assert_cmpfloat(likeness(voice, "preset natural"), >, 0.7);
    g_assert_cmpfloat(likeness(voice, "preset classic"), <, 0.7);
}

/* An all-pass, as of a microphone or a room, changes the wave's look and not its spectrum. */
static void test_the_pulse_takes_the_voice_s_shape(void)
{
    VmSound *sound = glottal_vowel_new(150);
    const double pole = exp(-2 * G_PI * 1.5 / 150);
    double state = 0;
    for (gint64 i = 0; i < sound->n_samples; i++) {
        const double inner = sound->samples[i] + pole * state;
        sound->samples[i] = (float)(state - pole * inner);
        state = inner;
    }
    g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, RATE_HZ / 150.0);
    g_assert_cmpfloat(likeness(voice, "preset natural"), <, 0.8);

    const VmVoice borrowed = test_voice_borrow(voice);
    voice->pulse_phases = vm_find_pulse_phases(&borrowed);
    g_assert_cmpfloat(likeness(voice, "preset natural"), >, 0.9);
    g_assert_cmpfloat(likeness(voice, "model warped"), >, 0.9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/natural/harmonics-keep-amplitudes", test_harmonics_keep_their_amplitudes);
    g_test_add_data_func("/natural/octave/default", "preset natural",
                         test_an_octave_leaves_no_trace);
    g_test_add_data_func("/natural/octave/classic", "preset classic",
                         test_an_octave_leaves_no_trace);
    g_test_add_data_func("/natural/octave/warped", "model warped", test_an_octave_leaves_no_trace);
    g_test_add_data_func("/natural/octave/kautz", "model kautz", test_an_octave_leaves_no_trace);
    g_test_add_data_func("/natural/octave/lsp", "interpolation lsp",
                         test_an_octave_leaves_no_trace);
    g_test_add_data_func("/natural/octave/residual", "excitation residual",
                         test_an_octave_leaves_no_trace);
    g_test_add_func("/natural/residual-gives-the-original", test_residual_gives_the_original_back);
    g_test_add_func("/natural/excitations-same-power", test_excitations_carry_the_same_power);
    g_test_add_func("/natural/very-high-note", test_a_very_high_note_keeps_its_level);
    g_test_add_func("/natural/hiss-at-a-high-rate", test_hiss_is_no_louder_at_a_high_rate);
    g_test_add_func("/natural/voiced-fricative", test_a_voiced_fricative_is_noise_above);
    g_test_add_func("/natural/no-buzz-beside-a-fricative", test_no_buzz_beside_a_fricative);
    g_test_add_func("/natural/a-burst-stays-sharp", test_a_burst_stays_sharp);
    g_test_add_func("/natural/glottal-shape", test_the_wave_has_a_glottal_shape);
    g_test_add_func("/natural/own-shape", test_the_pulse_takes_the_voice_s_shape);
    return g_test_run();
}
