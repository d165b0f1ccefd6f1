#include "tests/support/pieces.h"

#define RATE_HZ 16000
#define PITCH_HZ 100.0

/* Half a second each of two vowels whose second formants are 1200 and 2000 Hz. */
static TestVoice *two_vowels_new(void)
{
    VmSound *sound = vm_sound_new(RATE_HZ, RATE_HZ);
    test_add_vowel(sound, test_span(sound, 0, 0.5), (TestFormants){{500, 1200, 3000}}, PITCH_HZ,
                   PITCH_HZ, 0.1);
    test_add_vowel(sound, test_span(sound, 0.5, 1), (TestFormants){{500, 2000, 3000}}, PITCH_HZ,
                   PITCH_HZ, 0.1);
    return test_voice_new(sound, VM_LABEL_VOICED, PITCH_HZ);
}

static VmSound *render_join(const char *settings, double second_note, double second_gain_db)
{
    g_autoptr(TestVoice) voice = two_vowels_new();
    test_voice_set(voice, settings);
    const VmClip clips[] = {
        TEST_CLIP(0, 1, 0.25, 0.25, .note = vm_hz_to_note(PITCH_HZ)),
        TEST_CLIP(1, 1, 0.75, 0.75, .note = second_note, .gain_db = second_gain_db)};
    return test_render_clips(voice, clips, 2);
}

static double find_second_formant_hz(const VmSound *sound, double time_s)
{
    const VmSpan span = test_span(sound, time_s - 0.02, time_s + 0.02);
    int best = 11;
    for (int h = 11; h <= 23; h++)
        if (test_amplitude_at(sound, span, h * PITCH_HZ) >
            test_amplitude_at(sound, span, best * PITCH_HZ))
            best = h;
    return best * PITCH_HZ;
}

/* A crossfade would have both formants at the join, and none between them. */
static void test_a_formant_travels_across_a_join(void)
{
    static const char *const settings[] = {"join 600 interpolation lar",
                                           "join 600 interpolation poles"};
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autoptr(VmSound) sung = render_join(settings[i], vm_hz_to_note(PITCH_HZ), 0);
        g_assert_cmpfloat(find_second_formant_hz(sung, 0.6), ==, 1200);
        g_assert_cmpfloat_with_epsilon(find_second_formant_hz(sung, 1), 1600, 201);
        g_assert_cmpfloat(find_second_formant_hz(sung, 1.4), ==, 2000);
    }
}

static void test_no_join_is_a_splice(void)
{
    g_autoptr(VmSound) sung = render_join("join 0", vm_hz_to_note(PITCH_HZ), 0);
    g_assert_cmpfloat(find_second_formant_hz(sung, 0.975), ==, 1200);
    g_assert_cmpfloat(find_second_formant_hz(sung, 1.03), ==, 2000);
}

static void test_the_level_holds_and_the_pulses_keep_step(void)
{
    static const char *const methods[] = {"reflection", "lar", "lsp", "poles"};
    for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autofree char *settings = g_strconcat("interpolation ", methods[i], NULL);
        g_autoptr(VmSound) sung = render_join(settings, vm_hz_to_note(PITCH_HZ), 0);
        for (int k = 0; k < 10; k++) {
            const VmSpan span = test_span(sung, 0.94 + 0.01 * k, 0.96 + 0.01 * k);
            g_assert_cmpfloat_with_epsilon(test_db(test_rms(sung, span) / 0.1), 0, 1.5);
        }
        const double across = test_amplitude_at(sung, test_span(sung, 0.95, 1.05), 2 * PITCH_HZ);
        const double before = test_amplitude_at(sung, test_span(sung, 0.8, 0.9), 2 * PITCH_HZ);
        g_assert_cmpfloat_with_epsilon(test_db(across / before), 0, 2);
    }
}

static void test_pitch_and_gain_move_over_their_times(void)
{
    g_autoptr(VmSound) sung = render_join("join 200 glide 800", vm_hz_to_note(2 * PITCH_HZ), -40);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sung, test_span(sung, 0.4, 0.55), 80, 150), 100,
                                   1);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sung, test_span(sung, 0.78, 0.82), 80, 150), 110.7,
                                   3);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sung, test_span(sung, 1.45, 1.6), 150, 250), 200,
                                   2);
    g_assert_cmpfloat_with_epsilon(test_db(test_rms(sung, test_span(sung, 0.82, 0.89)) / 0.1), 0,
                                   1);
    g_assert_cmpfloat_with_epsilon(test_db(test_rms(sung, test_span(sung, 0.985, 1.015)) / 0.1), -6,
                                   1.5);
    g_assert_cmpfloat_with_epsilon(test_db(test_rms(sung, test_span(sung, 1.11, 1.18)) / 0.1), -40,
                                   1);
}

static void test_a_split_is_not_heard(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    const VmClip whole = TEST_CLIP(0, 1.4, 0.2, 1.6, .note = VM_OWN_PITCH);
    const VmClip halves[] = {TEST_CLIP(0, 0.35, 0.2, 0.55, .note = VM_OWN_PITCH),
                             TEST_CLIP(0.35, 1.05, 0.55, 1.6, .note = VM_OWN_PITCH)};
    g_autoptr(VmSound) one = test_render_clips(voice, &whole, 1);
    g_autoptr(VmSound) two = test_render_clips(voice, halves, 2);
    for (gint64 i = 0; i < one->n_samples; i++)
        two->samples[i] -= one->samples[i];
    const VmSpan span = test_span(one, 0.3, 0.4);
    g_assert_cmpfloat(test_db(test_rms(two, span) / test_rms(one, span)), <, -30);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/joins/formant", test_a_formant_travels_across_a_join);
    g_test_add_func("/joins/splice", test_no_join_is_a_splice);
    g_test_add_func("/joins/level", test_the_level_holds_and_the_pulses_keep_step);
    g_test_add_func("/joins/times", test_pitch_and_gain_move_over_their_times);
    g_test_add_func("/joins/split", test_a_split_is_not_heard);
    return g_test_run();
}
