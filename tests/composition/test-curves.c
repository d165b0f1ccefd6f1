#include "core/settings/melody.h"
#include "core/synthesis/render.h"
#include "tests/support/voices.h"

#define RATE_HZ 22050

static VmSound *render_with(TestVoice *voice, const char *settings)
{
    test_voice_set(voice, settings);
    return test_voice_render(voice);
}

static double cents_off(const VmSound *sound, double time_s, double hz)
{
    const VmSpan span = test_span(sound, time_s - 0.02, time_s + 0.02);
    return 1200 * log2(test_pitch_hz(sound, span, hz / 1.3, hz * 1.3) / hz);
}

static double level_db(const VmSound *sound, double start_s, double end_s)
{
    return test_db(test_rms(sound, test_span(sound, start_s, end_s)));
}

static void test_pitch_follows_a_curve(gconstpointer setup)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 2, TEST_VOWEL_A, 130);
    g_autofree char *drawing = g_strconcat(setup, " pitch 0.2=100,1=220,1.8=160", NULL);
    g_autofree char *transposing = g_strconcat(setup, " transpose 0=-5,2=7", NULL);
    g_autoptr(VmSound) drawn = render_with(voice, drawing);
    g_autoptr(VmSound) transposed = render_with(voice, transposing);
    for (int i = 0; i < 9; i++) {
        const double t = 0.1 + 0.2 * i;
        const double hz = t < 1 ? 100 + 150 * MAX(t - 0.2, 0) : 220 - 75 * (t - 1);
        g_assert_cmpfloat_with_epsilon(cents_off(drawn, t, hz), 0, 20);
        g_assert_cmpfloat_with_epsilon(cents_off(transposed, t, 130 * exp2((6 * t - 5) / 12)), 0,
                                       20);
    }
}

static void test_a_melody_leaves_the_rest_spoken(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 2, TEST_VOWEL_A, 130);
    g_autoptr(VmSound) sung = render_with(voice, "pitch 0=keep,0.8=A3,1.2=A3,2=keep");
    g_assert_cmpfloat_with_epsilon(cents_off(sung, 0.7, 130), 0, 10);
    g_assert_cmpfloat_with_epsilon(cents_off(sung, 0.83, 220), 0, 10);
    g_assert_cmpfloat_with_epsilon(cents_off(sung, 1.17, 220), 0, 10);
    g_assert_cmpfloat_with_epsilon(cents_off(sung, 1.3, 130), 0, 10);

    /* The 911 cents take 50 ms each way, and so at most 29 fall in any millisecond. */
    const VmCurve *melody = voice->settings->curves[VM_CURVE_PITCH];
    for (int ms = 0; ms < 2000; ms++) {
        const double ratio =
            vm_melody_at(melody, (ms + 1) / 1000.0, 130) / vm_melody_at(melody, ms / 1000.0, 130);
        g_assert_cmpfloat_with_epsilon(1200 * log2(ratio), 0, 29);
    }
}

static void test_intonation_spares_notes_among_speech(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(VmSound) flat =
        render_with(voice, "pitch 0=keep,0.4=G3,0.7=G3,0.8=keep intonation 0 transpose 2");
    g_assert_cmpfloat_with_epsilon(cents_off(flat, 0.55, 220), 0, 10);
    g_assert_cmpfloat_with_epsilon(cents_off(flat, 1.25, 130), 200, 10);
}

static void test_intonation_scales_the_movement(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(VmSound) flat = render_with(voice, "intonation 0");
    g_assert_cmpfloat_with_epsilon(cents_off(flat, 0.7, 130), 0, 10);
    g_assert_cmpfloat_with_epsilon(cents_off(flat, 1.25, 130), 0, 10);
    g_autoptr(VmSound) wide = render_with(voice, "intonation 2");
    g_assert_cmpfloat_with_epsilon(cents_off(wide, 1.25, 150 * 150 / 130.0), 0, 10);
}

static void test_the_length_is_right(void)
{
    static const struct {
        const char *settings;
        double length_s;
    } cases[] = {
        {"transpose 3", 1.8},
        {"stretch 0.1", 0.18},
        {"stretch 50", 90},
        {"stretch 0.3=1,1.0012=4", 0.3 + 0.7012 * 2.5 + 0.7988 * 4},
        {"stretch 3 keep-consonants on", 1.6 * 3 + 0.2},
        {"time-map 0.5=2,1=2.25", 2.25 + 0.8},
        {"time-map 0=1", 2.8},
        {"time-map 3.6=1.8", 0.9},
        {"time-map 1=1 stretch 2", 1 + 0.8 * 2},
    };
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        test_voice_set(voice, cases[i].settings);
        const VmVoice borrowed = test_voice_borrow(voice);
        g_assert_cmpfloat_with_epsilon(
            (double)vm_treatment_count_samples(voice->treatment, borrowed.sound) / RATE_HZ,
            cases[i].length_s, 0.001);
    }
}

/* The first moment after `from_s` at which 4 ms are louder than `level`, or quieter if `falling`.
 */
static double find_edge_s(const VmSound *sound, double from_s, double level, gboolean falling)
{
    while ((test_rms(sound, test_span(sound, from_s - 0.002, from_s + 0.002)) > level) == falling)
        from_s += 0.0005;
    return from_s;
}

static void test_landmarks_land(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(VmSound) mapped = render_with(voice, "time-map 0.3=0.45,0.8=1.4,1=1.55,1.5=1.9");
    g_assert_cmpfloat_with_epsilon(find_edge_s(mapped, 0.1, 0.04, FALSE), 0.45, 0.01);
    g_assert_cmpfloat_with_epsilon(find_edge_s(mapped, 1.45, 0.045, FALSE), 1.55, 0.01);
    g_assert_cmpfloat_with_epsilon(find_edge_s(mapped, 1.8, 0.03, TRUE), 1.9, 0.01);

    /* The hiss keeps its 0.2 s, and the vowels on either side take up the rest. */
    test_voice_set(voice, "time-map 0.3=0.3,1.5=3.5 keep-consonants on");
    g_assert_cmpfloat_with_epsilon(vm_treatment_to_result(voice->treatment, 0.8 * RATE_HZ),
                                   1.8 * RATE_HZ, 2);
    g_assert_cmpfloat_with_epsilon(vm_treatment_to_result(voice->treatment, 1.0 * RATE_HZ),
                                   2.0 * RATE_HZ, 2);
}

static void test_a_long_stretch_is_smooth(gconstpointer setup)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autofree char *settings = g_strconcat(setup, " stretch 12", NULL);
    g_autoptr(VmSound) slow = render_with(voice, settings);
    for (int i = 0; i < 100; i++) {
        const double t = 13 + 0.04 * i;
        g_assert_cmpfloat_with_epsilon(cents_off(slow, t, 150), 0, 10);
        g_assert_cmpfloat_with_epsilon(level_db(slow, t, t + 0.04),
                                       level_db(slow, t + 0.04, t + 0.08), 0.7);
    }
    for (int hz = 50; hz < 500; hz += 2)
        g_assert_cmpfloat(test_periodicity(slow, test_span(slow, 10, 11.5), hz), <, 0.1);
}

/* The mean frequency of the harmonics' power between two bounds. */
static double centroid_hz(const VmSound *sound, double pitch_hz, double low_hz, double high_hz)
{
    double sum = 0;
    double weighted = 0;
    for (int h = (int)(low_hz / pitch_hz); h * pitch_hz < high_hz; h++) {
        const double power =
            pow(test_amplitude_at(sound, test_span(sound, 0.1, 0.5), h * pitch_hz), 4);
        sum += power;
        weighted += power * h * pitch_hz;
    }
    return weighted / sum;
}

static void test_formants_move_and_the_pitch_stays(gconstpointer setup)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.6, TEST_VOWEL_A, 70);
    for (int semitones = -5; semitones <= 5; semitones += 10) {
        g_autofree char *settings =
            g_strdup_printf("%s formant %d", (const char *)setup, semitones);
        g_autoptr(VmSound) shifted = render_with(voice, settings);
        g_assert_cmpfloat_with_epsilon(cents_off(shifted, 0.3, 70), 0, 10);
        TestFormants moved = TEST_VOWEL_A;
        for (int k = 0; k < 3; k++)
            moved.hz[k] *= exp2(semitones / 12.0);
        g_autoptr(VmSound) truth = test_vowel_new(RATE_HZ, 0.6, moved, 70);
        for (int k = 0; k < 3; k++) {
            const double hz = moved.hz[k];
            g_assert_cmpfloat_with_epsilon(centroid_hz(shifted, 70, 0.9 * hz, 1.2 * hz),
                                           centroid_hz(truth, 70, 0.9 * hz, 1.2 * hz), 0.04 * hz);
        }
    }
}

static void test_gain_follows_a_curve(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_A, 150);
    g_autoptr(VmSound) faded = render_with(voice, "gain 0.2=6,0.8=-18 stretch 2");
    g_assert_cmpfloat_with_epsilon(level_db(faded, 0.1, 0.3), -20 + 6, 0.3);
    g_assert_cmpfloat_with_epsilon(level_db(faded, 0.98, 1.02), -20 - 6, 0.3);
    g_assert_cmpfloat_with_epsilon(level_db(faded, 1.7, 1.9), -20 - 18, 0.3);
}

static void test_depth_brings_the_voice_out_smoothly(gconstpointer setup)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 3, TEST_VOWEL_A, 147);
    g_autofree char *settings =
        g_strconcat(setup, " excitation pulse depth 0.2=0,1.4=30,1.6=30,2.8=0", NULL);
    g_autoptr(VmSound) swept = render_with(voice, settings);
    const VmSpan flat = test_span(swept, 0.05, 0.19);
    const VmSpan deep = test_span(swept, 1.42, 1.58);
    g_assert_cmpfloat_with_epsilon(
        test_db(test_amplitude_at(swept, flat, 5 * 147) / test_amplitude_at(swept, flat, 14 * 147)),
        0, 2);
    g_assert_cmpfloat(
        test_db(test_amplitude_at(swept, deep, 5 * 147) / test_amplitude_at(swept, deep, 30 * 147)),
        >, 50);

    /* A click would make one period unlike the next. There are exactly 150 samples in each. */
    for (gint64 start = 1500; start + 1800 < swept->n_samples; start += 150) {
        const VmSpan two = {start, start + 300};
        g_assert_cmpfloat(test_periodicity(swept, two, 147), >, 0.9);
        g_assert_cmpfloat_with_epsilon(test_db(test_rms(swept, two)), -20, 1.5);
    }
}

static void test_a_whisper_has_no_pitch(gconstpointer setup)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_A, 147);
    g_autofree char *settings = g_strconcat(setup, " whisper 1", NULL);
    g_autoptr(VmSound) whispered = render_with(voice, settings);
    g_assert_cmpfloat(test_periodicity(whispered, test_span(whispered, 0.1, 0.9), 147), <, 0.3);
    g_assert_cmpfloat_with_epsilon(level_db(whispered, 0.1, 0.9), -20, 2);
}

static void test_a_monotone_follows_corrections(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_A, 130);
    voice->typical_pitch_hz = 260;
    g_autoptr(VmSound) flat = render_with(voice, "intonation 0");
    g_assert_cmpfloat_with_epsilon(cents_off(flat, 0.5, 130), 0, 10);
    g_assert_cmpfloat(test_amplitude_at(flat, test_span(flat, 0.3, 0.7), 650), >, 0.01);
}

static void test_a_moved_residual_keeps_level_and_silence(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_A, 100);
    test_voice_label(voice, 0.6, 0.9, VM_LABEL_SILENT);
    g_autoptr(VmSound) high = render_with(voice, "excitation residual pitch 880");
    g_assert_cmpfloat_with_epsilon(level_db(high, 0.2, 0.5), level_db(voice->sound, 0.2, 0.5), 2);
    g_assert_cmpfloat(level_db(high, 0.7, 0.8), <, -80);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/curves/pitch/natural", "preset natural", test_pitch_follows_a_curve);
    g_test_add_data_func("/curves/pitch/classic", "preset classic", test_pitch_follows_a_curve);
    g_test_add_data_func("/curves/pitch/residual", "excitation residual",
                         test_pitch_follows_a_curve);
    g_test_add_func("/curves/a-melody-leaves-the-rest-spoken",
                    test_a_melody_leaves_the_rest_spoken);
    g_test_add_func("/curves/intonation-spares-notes-among-speech",
                    test_intonation_spares_notes_among_speech);
    g_test_add_func("/curves/intonation", test_intonation_scales_the_movement);
    g_test_add_func("/curves/length", test_the_length_is_right);
    g_test_add_func("/curves/landmarks", test_landmarks_land);
    g_test_add_data_func("/curves/stretch/natural", "preset natural",
                         test_a_long_stretch_is_smooth);
    g_test_add_data_func("/curves/stretch/residual", "excitation residual",
                         test_a_long_stretch_is_smooth);
    g_test_add_data_func("/curves/formant/natural", "preset natural",
                         test_formants_move_and_the_pitch_stays);
    g_test_add_data_func("/curves/formant/warped", "model warped",
                         test_formants_move_and_the_pitch_stays);
    g_test_add_data_func("/curves/formant/classic", "preset classic",
                         test_formants_move_and_the_pitch_stays);
    g_test_add_func("/curves/gain", test_gain_follows_a_curve);
    g_test_add_data_func("/curves/depth/lpc", "model lpc",
                         test_depth_brings_the_voice_out_smoothly);
    g_test_add_data_func("/curves/depth/warped", "model warped order 30",
                         test_depth_brings_the_voice_out_smoothly);
    g_test_add_data_func("/curves/whisper/natural", "preset natural", test_a_whisper_has_no_pitch);
    g_test_add_data_func("/curves/whisper/classic", "preset classic", test_a_whisper_has_no_pitch);
    g_test_add_func("/curves/monotone-follows-corrections", test_a_monotone_follows_corrections);
    g_test_add_func("/curves/moved-residual", test_a_moved_residual_keeps_level_and_silence);
    return g_test_run();
}
