/* The replica has the track's pitch, however far that is from the recording's. */
#include "tests/support/voices.h"

#include "core/synthesis/render.h"
#include "core/voice/foreign-pitch.h"

#define RATE_HZ 22050

static const int rates_hz[] = {8000, 11025, 22050, 48000, 192000};
static const double wrong_ratios[] = {1.0 / 3, 0.5, 2.0 / 3, 1.5, 2, 3};

static double other_hz(const VmSound *sound, double track_hz)
{
    g_autoptr(VmRepeats) repeats = vm_repeats_new(sound);
    const double period =
        vm_find_other_period(repeats, (double)sound->n_samples / 2, sound->rate_hz / track_hz);
    return period > 0 ? sound->rate_hz / period : 0;
}

static void test_a_right_pitch_is_believed(void)
{
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++)
        for (int semitone = 0; semitone <= 62; semitone++) {
            const double hz = MIN(41 * exp2(semitone / 12.0), rates_hz[r] / 7.0);
            g_autoptr(VmSound) a = test_vowel_new(rates_hz[r], 0.2, TEST_VOWEL_A, hz);
            g_autoptr(VmSound) i = test_vowel_new(rates_hz[r], 0.2, TEST_VOWEL_I, hz);
            g_assert_cmpfloat(other_hz(a, hz), ==, 0);
            g_assert_cmpfloat(other_hz(i, hz), ==, 0);
        }
}

static void test_the_own_pitch_is_found(void)
{
    static const double pitches_hz[] = {123, 220, 466};
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++)
        for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++) {
            const double hz = pitches_hz[p];
            g_autoptr(VmSound) vowel = test_vowel_new(rates_hz[r], 0.2, TEST_VOWEL_A, hz);
            for (gsize i = 0; i < G_N_ELEMENTS(wrong_ratios); i++)
                g_assert_cmpfloat_with_epsilon(other_hz(vowel, wrong_ratios[i] * hz), hz, hz / 100);
        }
}

static void test_what_does_not_repeat_contradicts_nothing(void)
{
    g_autoptr(VmSound) sound = vm_sound_new(RATE_HZ / 5, RATE_HZ);
    g_assert_cmpfloat(other_hz(sound, 200), ==, 0);
    test_add_noise(sound, vm_sound_span(sound), 0.1, 1);
    g_assert_cmpfloat(other_hz(sound, 200), ==, 0);
}

static TestVoice *mistracked_new(double own_hz, double track_hz)
{
    return test_voice_new(test_vowel_new(RATE_HZ, 0.6, TEST_VOWEL_A, own_hz), VM_LABEL_VOICED,
                          track_hz);
}

static void test_the_track_is_heard(gconstpointer setup)
{
    const double own_hz = 160;
    for (gsize i = 0; i < G_N_ELEMENTS(wrong_ratios); i++) {
        const double hz = wrong_ratios[i] * own_hz;
        g_autoptr(TestVoice) voice = mistracked_new(own_hz, hz);
        test_voice_set(voice, setup);
        g_autoptr(VmSound) replica = test_voice_render(voice);
        const VmSpan span = test_span(replica, 0.15, 0.45);
        g_assert_cmpfloat(test_periodicity(replica, span, hz), >, 0.95);
        if (hz < own_hz)
            g_assert_cmpfloat(test_periodicity(replica, span, own_hz), <, 0.7);
        /* Open loop, the level depends on where the new harmonics fall among the formants. */
        g_assert_cmpfloat_with_epsilon(test_db(test_rms(replica, span)),
                                       test_db(test_rms(voice->sound, span)), 6);
    }
}

static void test_an_edited_pitch_sounds_as_an_automatic_one(void)
{
    g_autoptr(TestVoice) voice = mistracked_new(160, 320);
    g_autoptr(VmSound) automatic = test_voice_render(voice);
    for (gint64 frame = 0; frame < voice->pitch->n_frames; frame++)
        vm_pitch_track_set(&voice->pitch, frame, 320, VM_STATE_EDITED);
    g_autoptr(VmSound) edited = test_voice_render(voice);
    const gsize size = edited->n_samples * sizeof(float);
    g_assert_cmpmem(automatic->samples, size, edited->samples, size);
}

static void test_a_span_is_part_of_the_whole(gconstpointer setup)
{
    /* The phrase's first vowel is nearly an octave under this, and its second a fifth. */
    g_autoptr(TestVoice) voice = test_voice_new(test_phrase_new(RATE_HZ), VM_LABEL_VOICED, 230);
    test_voice_set(voice, setup);
    g_autoptr(VmSound) whole = test_voice_render(voice);
    const VmVoice borrowed = test_voice_borrow(voice);
    float part[1000];
    const gint64 n = G_N_ELEMENTS(part);
    for (gint64 start = 0; start + n < whole->n_samples; start += 2777) {
        vm_render_span(&borrowed, &vm_replica_treatment, (VmSpan){start, start + n}, part);
        g_assert_cmpmem(part, sizeof part, whole->samples + start, sizeof part);
    }
}

int main(int argc, char **argv)
{
    static const char *const setups[] = {
        "preset natural",
        "preset classic",
        "preset natural model warped",
        "preset classic model warped",
        "preset natural model kautz",
        "preset classic model kautz",
    };
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/foreign-pitch/right", test_a_right_pitch_is_believed);
    g_test_add_func("/foreign-pitch/found", test_the_own_pitch_is_found);
    g_test_add_func("/foreign-pitch/no-period", test_what_does_not_repeat_contradicts_nothing);
    g_test_add_func("/foreign-pitch/edited", test_an_edited_pitch_sounds_as_an_automatic_one);
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autofree char *heard = g_strconcat("/foreign-pitch/heard/", setups[i], NULL);
        g_autofree char *local = g_strconcat("/foreign-pitch/local/", setups[i], NULL);
        g_test_add_data_func(g_strdelimit(heard, " ", '-'), setups[i], test_the_track_is_heard);
        g_test_add_data_func(g_strdelimit(local, " ", '-'), setups[i],
                             test_a_span_is_part_of_the_whole);
    }
    return g_test_run();
}
