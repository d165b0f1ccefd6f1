#include "core/analysis/frames/speech.h"
#include "tests/support/voices.h"

#define RATE_HZ 22050

/* The vowel's pulses fall on whole periods. The track that is given is 1 % sharp. */
static void check_marks_on_pulses(double pitch_hz, float sign)
{
    VmSound *sound = test_vowel_new(RATE_HZ, 1, TEST_VOWEL_A, pitch_hz);
    for (gint64 i = 0; i < sound->n_samples; i++)
        sound->samples[i] *= sign;
    g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, 1.01 * pitch_hz);
    g_autoptr(GArray) marks = vm_marks_list(voice->marks, test_span(sound, 0.1, 0.9), 0);
    g_assert_cmpfloat_with_epsilon(marks->len, 0.8 * pitch_hz, 1.01);
    g_assert_cmpfloat(vm_marks_get_polarity(voice->marks), ==, sign);
    for (guint i = 0; i < marks->len; i++) {
        const double time_s = g_array_index(marks, double, i) / RATE_HZ;
        g_assert_cmpfloat(fabs(remainder(time_s, 1 / pitch_hz)), <, 0.0004);
    }
}

static void test_marks_lie_on_the_pulses(void)
{
    check_marks_on_pulses(55, 1);
    check_marks_on_pulses(123, -1);
    check_marks_on_pulses(260, 1);
}

static void test_noise_gets_the_tracks_pitch(void)
{
    VmSound *sound = vm_sound_new(3L * RATE_HZ, RATE_HZ);
    test_add_noise(sound, vm_sound_span(sound), 0.1, 1);
    g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_UNVOICED, 137);
    g_autoptr(GArray) marks = vm_marks_list(voice->marks, vm_sound_span(sound), 3);
    for (guint i = 1; i < marks->len; i++) {
        const double period = g_array_index(marks, double, i) - g_array_index(marks, double, i - 1);
        g_assert_cmpfloat_with_epsilon(RATE_HZ / period, 137, 1.5);
    }
}

static void test_updating_equals_making_afresh(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(VmSpeech) speech = vm_speech_new(voice->sound, NULL, NULL);
    g_autoptr(VmPitchTrack) true_pitch = vm_pitch_track_ref(voice->pitch);
    for (int step = 0; step < 60; step++) {
        const gint64 start = g_rand_int_range(random, 0, (int)voice->pitch->n_frames);
        const gint64 length = g_rand_int_range(random, 1, 120);
        const VmSpan frames = {start, MIN(start + length, voice->pitch->n_frames)};
        const double ratio = step % 3 ? 1 : exp(g_rand_double_range(random, -3, 3));
        for (gint64 i = frames.start; i < frames.end; i++)
            vm_pitch_track_set(&voice->pitch, i, true_pitch->hz[i] * ratio, VM_STATE_EDITED);
        vm_marks_update(&voice->marks, voice->pitch, frames);

        g_autoptr(VmMarks) fresh = vm_marks_new(speech, voice->pitch, RATE_HZ, NULL, NULL);
        g_autoptr(GArray) a = vm_marks_list(voice->marks, vm_sound_span(voice->sound), 4);
        g_autoptr(GArray) b = vm_marks_list(fresh, vm_sound_span(voice->sound), 4);
        g_assert_cmpmem(a->data, a->len * sizeof(double), b->data, b->len * sizeof(double));
        for (guint i = 1; i < a->len; i++)
            g_assert_cmpfloat(g_array_index(a, double, i), >, g_array_index(a, double, i - 1));
    }
}

static void assert_same_marks(const VmMarks *marks, const VmSpeech *speech,
                              const VmPitchTrack *pitch, VmSpan span)
{
    g_autoptr(VmMarks) fresh = vm_marks_new(speech, pitch, RATE_HZ, NULL, NULL);
    g_autoptr(GArray) a = vm_marks_list(marks, span, 0);
    g_autoptr(GArray) b = vm_marks_list(fresh, span, 0);
    g_assert_cmpmem(a->data, a->len * sizeof(double), b->data, b->len * sizeof(double));
}

/* The recording is long enough for its marks to be shared in parts. */
static void test_updating_spares_those_who_share(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 22, TEST_VOWEL_A, 120);
    g_autoptr(VmSpeech) speech = vm_speech_new(voice->sound, NULL, NULL);
    g_autoptr(VmPitchTrack) old_pitch = vm_pitch_track_ref(voice->pitch);
    g_autoptr(VmMarks) old_marks = vm_marks_ref(voice->marks);
    const VmSpan frames = {9L * VM_FRAMES_PER_S, 12L * VM_FRAMES_PER_S};
    for (gint64 i = frames.start; i < frames.end; i++)
        vm_pitch_track_set(&voice->pitch, i, 170, VM_STATE_EDITED);
    vm_marks_update(&voice->marks, voice->pitch, frames);
    assert_same_marks(voice->marks, speech, voice->pitch, vm_sound_span(voice->sound));
    assert_same_marks(old_marks, speech, old_pitch, vm_sound_span(voice->sound));
}

static void test_stepping_visits_each_mark(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(GArray) marks = vm_marks_list(voice->marks, vm_sound_span(voice->sound), 0);
    for (guint i = 1; i < marks->len; i++) {
        const gint64 before = llround(g_array_index(marks, double, i - 1));
        const gint64 after = llround(g_array_index(marks, double, i));
        g_assert_cmpint(vm_marks_step(voice->marks, before, 1), ==, after);
        g_assert_cmpint(vm_marks_step(voice->marks, after, -1), ==, before);
        g_assert_cmpint(vm_marks_nearest(voice->marks, after - 9), ==, after);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/marks/lie-on-the-pulses", test_marks_lie_on_the_pulses);
    g_test_add_func("/marks/noise-gets-the-tracks-pitch", test_noise_gets_the_tracks_pitch);
    g_test_add_func("/marks/updating-equals-making-afresh", test_updating_equals_making_afresh);
    g_test_add_func("/marks/stepping-visits-each-mark", test_stepping_visits_each_mark);
    g_test_add_func("/marks/updating-spares-those-who-share", test_updating_spares_those_who_share);
    return g_test_run();
}
