/* What a result takes from the recording itself: its partials, its consonants and its room. */
#include "core/synthesis/render.h"
#include "tests/support/voices.h"
#include "tests/support/whole.h"

#include <string.h>

#define RATE_HZ 22050
#define ROOM_RMS 0.002

static const char *const treatments[] = {
    "pauses keep",
    "pauses keep transpose 5",
    "pauses keep transpose -12 stretch 0=1,1=1,1.1=3",
    "excitation split",
    "excitation split preset classic model warped formant 2",
    "excitation residual stretch 4",
};

/* The phrase in a room, labelled as by an analysis. */
static TestVoice *phrase_new(void)
{
    TestVoice *voice = test_voice_new_phrase(RATE_HZ);
    test_add_noise(voice->sound, vm_sound_span(voice->sound), ROOM_RMS, 7);
    for (gsize i = 0; i < vm_labels_get_n_stretches(voice->labels); i++) {
        VmStretch stretch = vm_labels_get_stretches(voice->labels)[i];
        stretch.state = VM_STATE_AUTOMATIC;
        vm_labels_set(&voice->labels, stretch);
    }
    return voice;
}

static VmSound *render(TestVoice *voice, const char *settings)
{
    test_voice_set(voice, settings);
    return test_voice_render(voice);
}

static double error_db(const VmSound *a, const VmSound *b, double start_s, double end_s)
{
    const VmSpan span = test_span(a, start_s, end_s);
    g_autoptr(VmSound) difference = vm_sound_new(a->n_samples, a->rate_hz);
    for (gint64 i = span.start; i < span.end; i++)
        difference->samples[i] = a->samples[i] - b->samples[i];
    return test_db(test_rms(difference, span) / test_rms(b, span) + 1e-9);
}

static void test_pauses_are_kept_only_if_asked(void)
{
    g_autoptr(TestVoice) voice = phrase_new();
    g_autoptr(VmSound) silent = render(voice, "transpose 3");
    g_assert_cmpfloat(test_rms(silent, test_span(silent, 0, 0.25)), ==, 0);
    g_autoptr(VmSound) kept = render(voice, "transpose 3 pauses keep");
    g_assert_cmpfloat(error_db(kept, voice->sound, 0, 0.25), <, -60);
    g_assert_cmpfloat(error_db(kept, voice->sound, 0.85, 0.95), <, -60);

    const VmVoice borrowed = test_voice_borrow(voice);
    g_autoptr(VmSound) replica = test_render_whole(&borrowed, &vm_replica_treatment);
    g_assert_cmpfloat(test_rms(replica, test_span(replica, 0, 0.25)), ==, 0);
}

static void test_a_stretched_pause_neither_loops_nor_hums(void)
{
    g_autoptr(TestVoice) voice = phrase_new();
    g_autoptr(VmSound) slow = render(voice, "stretch 20 pauses keep");
    const VmSpan pause = test_span(slow, 1, 5.7);
    g_assert_cmpfloat_with_epsilon(test_db(test_rms(slow, pause) / ROOM_RMS), 0, 1);
    const VmSpan second = test_span(slow, 2, 3);
    for (int lag = 20; lag < RATE_HZ / 10; lag++)
        g_assert_cmpfloat(test_periodicity(slow, second, (double)RATE_HZ / lag), <, 0.1);
}

static void test_an_unchanged_vowel_keeps_its_wave(void)
{
    g_autoptr(TestVoice) voice = phrase_new();
    g_autoptr(VmSound) split = render(voice, "excitation split");
    g_autoptr(VmSound) mixed = render(voice, "excitation mixed");
    g_assert_cmpfloat(error_db(split, voice->sound, 0.4, 0.7), <, -12);
    g_assert_cmpfloat(error_db(split, voice->sound, 0.4, 0.7), <,
                      error_db(mixed, voice->sound, 0.4, 0.7) - 3);
}

static void test_corrections_are_followed(void)
{
    static const char *const settings[] = {"pauses keep", "excitation split"};
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autoptr(TestVoice) voice = phrase_new();
        test_voice_label(voice, 1.1, 1.4, VM_LABEL_UNVOICED);
        g_autoptr(VmSound) result = render(voice, settings[i]);
        g_assert_cmpfloat(test_periodicity(result, test_span(result, 1.15, 1.35), 150), <, 0.4);

        g_autoptr(TestVoice) raised =
            test_voice_new(test_vowel_new(RATE_HZ, 1, TEST_VOWEL_A, 120), VM_LABEL_VOICED, 180);
        g_autoptr(VmSound) higher = render(raised, settings[i]);
        g_assert_cmpfloat_with_epsilon(test_pitch_hz(higher, test_span(higher, 0.3, 0.7), 100, 220),
                                       180, 2);
    }
}

/* Repeating a period four times would put a quarter of the pitch on either side of each harmonic.
 */
static void test_a_stretched_residual_has_no_sidebands(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.6, TEST_VOWEL_A, 200);
    test_add_noise(voice->sound, vm_sound_span(voice->sound), ROOM_RMS, 7);
    vm_labels_set(&voice->labels,
                  (VmStretch){vm_sound_span(voice->sound), VM_LABEL_VOICED, VM_STATE_AUTOMATIC});
    g_autoptr(VmSound) slow = render(voice, "excitation residual stretch 4");
    const VmSpan span = test_span(slow, 0.6, 1.8);
    for (int hz = 650; hz < 800; hz += 50)
        g_assert_cmpfloat(
            test_db(test_amplitude_at(slow, span, hz) / test_amplitude_at(slow, span, 600)), <,
            -50);
}

static void test_the_old_pitch_is_gone(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_A, 220);
    g_autoptr(VmSound) up = render(voice, "pauses keep transpose 12");
    const VmSpan span = test_span(up, 0.2, 0.8);
    for (int hz = 220; hz < 1200; hz += 440)
        g_assert_cmpfloat(test_db(test_amplitude_at(up, span, hz) / test_rms(up, span)), <, -55);
}

static void test_spans_are_parts_of_the_whole(void)
{
    g_autoptr(TestVoice) voice = phrase_new();
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(VmSound) whole = render(voice, treatments[i]);
        const VmVoice borrowed = test_voice_borrow(voice);
        for (gint64 start = 0; start + 701 < whole->n_samples; start += whole->n_samples / 11) {
            float part[701];
            vm_render_span(&borrowed, voice->treatment, (VmSpan){start, start + 701}, part);
            for (int k = 0; k < 701; k++)
                g_assert_cmpfloat(part[k], ==, whole->samples[start + k]);
        }
    }
}

static void test_an_edit_stays_within_its_reach(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(TestVoice) voice = phrase_new();
        g_autoptr(VmSound) before = render(voice, treatments[i]);
        test_voice_label(voice, 1.45, 1.55, VM_LABEL_UNVOICED);
        g_autoptr(VmSound) after = test_voice_render(voice);
        const VmVoice borrowed = test_voice_borrow(voice);
        const VmSpan reach =
            vm_render_reach(&borrowed, voice->treatment, test_span(voice->sound, 1.45, 1.55));
        g_assert_cmpint(reach.start, >, before->n_samples / 3);
        g_assert_cmpint(memcmp(before->samples, after->samples, before->n_samples * sizeof(float)),
                        !=, 0);
        for (gint64 k = 0; k < before->n_samples; k++)
            if (k < reach.start || k >= reach.end)
                g_assert_cmpfloat(before->samples[k], ==, after->samples[k]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/result/pauses", test_pauses_are_kept_only_if_asked);
    g_test_add_func("/result/stretched-pause", test_a_stretched_pause_neither_loops_nor_hums);
    g_test_add_func("/result/unchanged-vowel", test_an_unchanged_vowel_keeps_its_wave);
    g_test_add_func("/result/corrections", test_corrections_are_followed);
    g_test_add_func("/result/stretched-residual", test_a_stretched_residual_has_no_sidebands);
    g_test_add_func("/result/old-pitch", test_the_old_pitch_is_gone);
    g_test_add_func("/result/spans", test_spans_are_parts_of_the_whole);
    g_test_add_func("/result/reach", test_an_edit_stays_within_its_reach);
    return g_test_run();
}
