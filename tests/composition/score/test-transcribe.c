#include "core/composition/score/transcribe.h"
#include "tests/support/words.h"

/* The vowel lasts from 0.2 to 1.4 s. */
#define HELD "..ssaaaaaaaaaaaaaaaaaaaaaaaa.."

typedef double (*Melody)(double time_s);

static double vibrato(double time_s)
{
    return 50.3 + 0.9 * sin(2 * G_PI * 5 * time_s);
}

static double steps(double time_s)
{
    return 0.4 * sin(2 * G_PI * 6 * time_s) + (time_s < 0.6 ? 50 : time_s < 1 ? 51 : 46);
}

static double slide(double time_s)
{
    return 50 - 4 * time_s;
}

static VmScore *transcribe(const char *letters, Melody melody)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(16000, letters);
    for (gint64 i = 0; i < voice->pitch->n_frames; i++)
        vm_pitch_track_set(&voice->pitch, i, vm_note_to_hz(melody((double)i / VM_FRAMES_PER_S)),
                           VM_STATE_EDITED);
    const VmVoice borrowed = test_voice_borrow(voice);
    VmScore *score = vm_score_new();
    const int part = vm_score_ensure_part(score, "singer");
    const guint n_added = vm_transcribe(score, &borrowed, vm_sound_span(voice->sound), part);
    g_assert_cmpuint(n_added, ==, score->clips->len);
    g_assert_true(vm_score_check(score, NULL));
    for (guint i = 0; i < n_added; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        g_assert_cmpfloat(clip->at_s, ==, clip->from_s);
        g_assert_cmpfloat_with_epsilon(vm_clip_end_s(clip), clip->to_s, 1e-9);
    }
    return score;
}

static void test_vibrato_is_one_note(void)
{
    g_autoptr(VmScore) score = transcribe(HELD, vibrato);
    g_assert_cmpuint(score->clips->len, ==, 1);
    const VmClip *clip = vm_score_get_clip(score, 0);
    g_assert_cmpfloat_with_epsilon(clip->note, 50.3, 0.03);
    g_assert_cmpuint(clip->bend->n_points, <, 100);
    for (int ms = 200; ms < 1390; ms++)
        g_assert_cmpfloat_with_epsilon(clip->note +
                                           vm_curve_at(clip->bend, ms / 1000.0 - clip->at_s),
                                       vibrato(ms / 1000.0), 0.06);
}

static void test_steps_part_notes(void)
{
    static const double starts_s[] = {0.1, 0.6, 1};
    static const double notes[] = {50, 51, 46};
    g_autoptr(VmScore) score = transcribe(HELD, steps);
    g_assert_cmpuint(score->clips->len, ==, 3);
    const VmClip *clips = vm_score_get_clip(score, 0);
    for (int i = 0; i < 3; i++) {
        g_assert_cmpfloat_with_epsilon(clips[i].at_s, starts_s[i], 0.03);
        g_assert_cmpfloat_with_epsilon(clips[i].note, notes[i], 0.15);
        g_assert_true(i == 0 || clips[i].from_s == clips[i - 1].to_s);
    }
}

static void test_slide_is_one_note(void)
{
    g_autoptr(VmScore) score = transcribe(HELD, slide);
    g_assert_cmpuint(score->clips->len, ==, 1);
}

static void test_consonant_parts_equal_notes(void)
{
    g_autoptr(VmScore) score = transcribe("..aaaaaammaaaaaa..", vibrato);
    g_assert_cmpuint(score->clips->len, ==, 2);
}

static void test_no_sound_is_lost(void)
{
    g_autoptr(VmScore) score = transcribe("..aaaammmmmmm....ssssss....aaa..", slide);
    g_assert_cmpuint(score->clips->len, ==, 3);
    const VmClip *clips = vm_score_get_clip(score, 0);
    g_assert_cmpfloat_with_epsilon(clips[0].to_s, 0.65, 1e-6);
    g_assert_cmpfloat(clips[1].note, ==, VM_OWN_PITCH);
    g_assert_cmpfloat_with_epsilon(clips[1].duration_s, 0.3, 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/transcribe/vibrato-is-one-note", test_vibrato_is_one_note);
    g_test_add_func("/transcribe/steps-part-notes", test_steps_part_notes);
    g_test_add_func("/transcribe/slide-is-one-note", test_slide_is_one_note);
    g_test_add_func("/transcribe/consonant-parts-equal-notes", test_consonant_parts_equal_notes);
    g_test_add_func("/transcribe/no-sound-is-lost", test_no_sound_is_lost);
    return g_test_run();
}
