#include "core/composition/source-builtin.h"
#include "tests/support/pieces.h"

#define RATE_HZ 22050
#define A3 57

static double cents_from(const VmSound *sound, double start_s, double end_s, double note)
{
    const double hz = vm_note_to_hz(note);
    return 1200 *
           log2(test_pitch_hz(sound, test_span(sound, start_s, end_s), hz / 1.4, hz * 1.4) / hz);
}

static double level_db(const VmSound *sound, double start_s, double end_s)
{
    return test_db(test_rms(sound, test_span(sound, start_s, end_s)));
}

static void test_notes_are_in_tune_with_every_method(void)
{
    static const char *const methods[] = {"",
                                          "preset classic",
                                          "model warped",
                                          "model kautz",
                                          "excitation residual",
                                          "excitation codebook"};
    const VmClip clips[] = {TEST_CLIP(0, 0.5, 0.35, 0.75, .note = A3),
                            TEST_CLIP(0.5, 0.5, 1.45, 1.05, .note = 48.5),
                            TEST_CLIP(1, 0.4, 0.35, 0.75, .note = 52)};
    for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
        test_voice_set(voice, methods[i]);
        g_autoptr(VmSound) sung = test_render_clips(voice, clips, G_N_ELEMENTS(clips));
        g_assert_cmpint(sung->n_samples, ==, llround(1.4 * RATE_HZ));
        for (gsize k = 0; k < G_N_ELEMENTS(clips); k++) {
            const double at_s = clips[k].at_s;
            g_assert_cmpfloat(fabs(cents_from(sung, at_s + 0.1, at_s + 0.3, clips[k].note)), <, 10);
        }
    }
}

static void test_transposition_and_bend_add_to_a_note(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    test_voice_set(voice, "transpose -2 pitch 300 stretch 3");
    g_autoptr(VmCurve) bend = vm_curve_parse("0.4=0,0.6=3", NULL);
    const VmClip clip = TEST_CLIP(0.5, 1, 0.35, 0.75, .note = A3, .bend = bend);
    g_autoptr(VmSound) sung = test_render_clips(voice, &clip, 1);
    g_assert_cmpint(sung->n_samples, ==, llround(1.5 * RATE_HZ));
    g_assert_cmpfloat(test_rms(sung, test_span(sung, 0, 0.5)), ==, 0);
    g_assert_cmpfloat(fabs(cents_from(sung, 0.6, 0.85, A3 - 2)), <, 10);
    g_assert_cmpfloat(fabs(cents_from(sung, 1.15, 1.45, A3 + 1)), <, 10);
}

static void test_a_hold_is_steady_and_does_not_loop(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    const VmClip clip = TEST_CLIP(0, 12, 0.55, 0.55, .note = VM_OWN_PITCH);
    g_autoptr(VmSound) held = test_render_clips(voice, &clip, 1);
    double lowest = 100;
    double highest = -100;
    for (int i = 1; i < 118; i++) {
        const double cents = cents_from(held, 0.1 * i, 0.1 * i + 0.1, vm_hz_to_note(120));
        lowest = MIN(lowest, cents);
        highest = MAX(highest, cents);
        g_assert_cmpfloat_with_epsilon(level_db(held, 0.1 * i, 0.1 * i + 0.1),
                                       level_db(voice->sound, 0.5, 0.6), 1);
    }
    g_assert_cmpfloat(MAX(-lowest, highest), <, 20);
    g_assert_cmpfloat(highest - lowest, >, 3);
}

/* The phrase's first vowel falls from 130 to 110 Hz, and hiss follows it. */
static void test_a_reversed_clip_plays_backwards(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    const VmClip clip = TEST_CLIP(0, 0.7, 1, 0.3, .note = VM_OWN_PITCH);
    g_autoptr(VmSound) back = test_render_clips(voice, &clip, 1);
    g_assert_cmpfloat(test_periodicity(back, test_span(back, 0.03, 0.17), 112), <, 0.3);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(back, test_span(back, 0.25, 0.35), 90, 160), 114,
                                   2);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(back, test_span(back, 0.55, 0.65), 90, 160), 126,
                                   2);
}

static void test_a_consonant_keeps_its_length_and_samples(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    vm_labels_set(&voice->labels,
                  (VmStretch){test_span(voice->sound, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S),
                              VM_LABEL_UNVOICED, VM_STATE_CHECKED});
    const VmClip clip = TEST_CLIP(0, 3, TEST_PHRASE_HISS_S, 1.45, .note = A3);
    g_autoptr(VmSound) sung = test_render_clips(voice, &clip, 1);
    const gint64 offset = llround(TEST_PHRASE_HISS_S * RATE_HZ);
    const VmSpan hiss = test_span(sung, 0.05, 0.14);
    for (gint64 i = hiss.start; i < hiss.end; i++)
        g_assert_cmpfloat_with_epsilon(sung->samples[i], voice->sound->samples[offset + i], 1e-4);
    g_assert_cmpfloat(test_periodicity(sung, test_span(sung, 0.22, 0.3), 220), >, 0.8);
    g_assert_cmpfloat(test_periodicity(sung, test_span(sung, 2.8, 2.9), 220), >, 0.8);
}

static void test_vibrato_swings_as_far_and_as_fast_as_asked(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    test_voice_set(voice, "vibrato 80 vibrato-rate 2");
    const VmClip clip = TEST_CLIP(0, 2, 0.5, 0.5, .note = A3);
    g_autoptr(VmSound) sung = test_render_clips(voice, &clip, 1);
    for (int i = 1; i < 7; i++) {
        const double peak_s = 0.125 + 0.25 * i;
        g_assert_cmpfloat_with_epsilon(cents_from(sung, peak_s - 0.02, peak_s + 0.02, A3),
                                       i % 2 ? -80 : 80, 15);
    }
}

static void test_notes_can_be_evened(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    for (gint64 i = RATE_HZ; i < voice->sound->n_samples; i++)
        voice->sound->samples[i] /= 10;
    const VmClip clips[] = {TEST_CLIP(0, 1, 0.35, 0.75, .note = A3),
                            TEST_CLIP(1, 1, 1.2, 1.2, .note = A3),
                            TEST_CLIP(2, 1, 1.05, 1.45, .note = A3, .gain_db = -6),
                            TEST_CLIP(3, 0.4, 1.05, 1.45, .note = VM_OWN_PITCH)};
    test_voice_set(voice, "even 1");
    g_autoptr(VmSound) sung = test_render_clips(voice, clips, G_N_ELEMENTS(clips));
    g_assert_cmpfloat_with_epsilon(level_db(sung, 0.2, 0.8), -24, 1);
    g_assert_cmpfloat_with_epsilon(level_db(sung, 1.2, 1.8), -24, 1.5);
    g_assert_cmpfloat_with_epsilon(level_db(sung, 2.2, 2.8), -30, 1);
    g_assert_cmpfloat_with_epsilon(level_db(sung, 3.1, 3.3), level_db(voice->sound, 1.15, 1.35), 1);
}

static void test_parts_are_summed_and_panned(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    const VmClip clips[] = {TEST_CLIP(0, 1, 0.5, 0.5, .note = A3, .pan = -1),
                            TEST_CLIP(0, 1, 0.5, 0.5, .note = 50, .gain_db = -6, .part = 1)};
    g_autoptr(VmScore) score = test_score_new(clips, 2);
    g_autoptr(VmArrangement) arrangement = test_arrange(voice, score);
    g_autoptr(VmSound) all = test_mix(arrangement, VM_HEARD_PARTS);
    g_autoptr(VmSound) left = test_mix(arrangement, 0);
    g_autoptr(VmSound) middle = test_mix(arrangement, 1);
    for (gint64 i = 0; i < all->n_samples; i++)
        g_assert_cmpfloat_with_epsilon(all->samples[i], left->samples[i] + middle->samples[i],
                                       1e-6);
    const double own_db = level_db(voice->sound, 0.45, 0.55);
    g_assert_cmpfloat_with_epsilon(level_db(left, 0.1, 0.9), own_db, 0.7);
    g_assert_cmpfloat(test_rms(left, test_span(left, 1, 2)), ==, 0);
    g_assert_cmpfloat_with_epsilon(level_db(middle, 0.1, 0.9), own_db - 9, 0.7);
    g_assert_cmpfloat_with_epsilon(level_db(middle, 1.1, 1.9), own_db - 9, 0.7);
}

static void test_a_later_clip_cuts_an_earlier_one_short(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    const VmClip clips[] = {TEST_CLIP(0, 2, 0.5, 0.5, .note = A3),
                            TEST_CLIP(0.5, 0.5, 0.5, 0.5, .note = 52),
                            TEST_CLIP(1.5, 0.3, 5, 6, .note = 52)};
    g_autoptr(VmSound) sung = test_render_clips(voice, clips, 3);
    g_assert_cmpfloat(test_periodicity(sung, test_span(sung, 0.6, 0.9), vm_note_to_hz(52)), >, 0.9);
    g_assert_cmpfloat(test_rms(sung, test_span(sung, 1, 2)), ==, 0);
}

static void test_a_note_retunes_the_source(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(VmSound) instrument = vm_sound_new(RATE_HZ, RATE_HZ);
    test_add_vowel(instrument, test_span(instrument, 0.05, 0.9), TEST_VOWEL_A, 180, 200, 0.2);
    voice->source = vm_source_new(instrument, RATE_HZ, NULL, NULL);
    test_voice_set(voice, "source note");
    const VmClip clips[] = {TEST_CLIP(0, 0.5, 0.5, 0.5, .note = VM_OWN_PITCH),
                            TEST_CLIP(0.5, 1, 0.5, 0.5, .note = 47),
                            TEST_CLIP(1.5, 1, 0.5, 0.5, .note = 64)};
    g_autoptr(VmSound) played = test_render_clips(voice, clips, 3);
    g_assert_cmpfloat(fabs(cents_from(played, 0.2, 0.3, vm_hz_to_note(184.7))), <, 20);
    g_assert_cmpfloat(fabs(cents_from(played, 0.6, 1.4, 47)), <, 10);
    g_assert_cmpfloat(fabs(cents_from(played, 1.6, 2.4, 64)), <, 10);

    g_autoptr(VmSound) ocean = vm_builtin_source_new("builtin:ocean", RATE_HZ, NULL);
    vm_source_unref(voice->source);
    voice->source = vm_source_new(ocean, RATE_HZ, NULL, NULL);
    g_autoptr(VmSound) surf = test_render_clips(voice, clips, 3);
    g_assert_cmpfloat(test_periodicity(surf, test_span(surf, 0.6, 1.4), vm_note_to_hz(47)), <, 0.4);
    g_assert_cmpfloat_with_epsilon(level_db(surf, 0.6, 1.4), level_db(played, 0.6, 1.4), 2);
}

static void test_a_take_keeps_its_curves_and_adds_constants(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    g_autoptr(TestVoice) other = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_I, 220);
    test_voice_set(voice, "transpose 2 gain 0=-40,1=-40");
    test_voice_set(other, "transpose 1 order 12");
    g_autoptr(VmScore) score = test_score_new(NULL, 0);
    vm_score_add_clip(score, (VmClip){0, 0.6, 0.2, 0.8, .take = vm_score_ensure_take(score, "a")});
    vm_score_add_clip(score, (VmClip){0.6, 1, 0.2, 0.8, .take = vm_score_ensure_take(score, "b")});
    const VmVoice own = test_voice_borrow(voice);
    const VmVoice borrowed = test_voice_borrow(other);
    g_autoptr(VmMaterial) take = vm_material_new(&borrowed);
    g_autoptr(VmArrangement) arrangement =
        vm_arrangement_new(score, &own, NULL, (VmMaterial *[]){take, NULL});
    g_autoptr(VmSound) sung = test_mix(arrangement, VM_HEARD_PARTS);
    g_assert_cmpfloat(fabs(cents_from(sung, 0.1, 0.5, A3 + 3)), <, 10);
    g_assert_cmpfloat_with_epsilon(level_db(sung, 0.1, 0.5), level_db(other->sound, 0.3, 0.7), 1.5);
    g_assert_cmpfloat(test_rms(sung, test_span(sung, 0.6, 1.6)), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clips/in-tune", test_notes_are_in_tune_with_every_method);
    g_test_add_func("/clips/transposed", test_transposition_and_bend_add_to_a_note);
    g_test_add_func("/clips/hold", test_a_hold_is_steady_and_does_not_loop);
    g_test_add_func("/clips/reversed", test_a_reversed_clip_plays_backwards);
    g_test_add_func("/clips/consonant", test_a_consonant_keeps_its_length_and_samples);
    g_test_add_func("/clips/vibrato", test_vibrato_swings_as_far_and_as_fast_as_asked);
    g_test_add_func("/clips/even", test_notes_can_be_evened);
    g_test_add_func("/clips/parts", test_parts_are_summed_and_panned);
    g_test_add_func("/clips/overlap", test_a_later_clip_cuts_an_earlier_one_short);
    g_test_add_func("/clips/source", test_a_note_retunes_the_source);
    g_test_add_func("/clips/take", test_a_take_keeps_its_curves_and_adds_constants);
    return g_test_run();
}
