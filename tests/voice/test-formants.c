/* The formant tracker: that it is right, local, and orderly whatever it is given. */
#include "core/voice/formants/formants.h"
#include "tests/support/voices.h"

#include <string.h>

#define RATE_HZ 16000
#define TOLERANCE 0.04
/* An F1 that is under this many times the pitch rings for too few cycles, and is allowed twice
 * that. */
#define FEW_CYCLES 1.25

static VmFormants *find(const TestVoice *voice, VmSpan frames)
{
    const VmVoice borrowed = test_voice_borrow(voice);
    VmFormants *formants = g_new(VmFormants, vm_span_length(frames));
    memset(formants, 0xFF, vm_span_length(frames) * sizeof *formants);
    vm_formants_find(&borrowed, frames, formants);
    return formants;
}

static VmFormants *find_all(const TestVoice *voice)
{
    return find(voice, (VmSpan){0, voice->pitch->n_frames});
}

static gboolean are_same(const VmFormants *a, const VmFormants *b)
{
    for (int f = 0; f < VM_N_FORMANTS; f++)
        if (a->hz[f] != b->hz[f] || a->bandwidth_hz[f] != b->bandwidth_hz[f])
            return FALSE;
    return TRUE;
}

static void assert_near(const VmFormants *found, TestFormants vowel, double pitch_hz)
{
    for (gsize f = 0; f < G_N_ELEMENTS(vowel.hz); f++) {
        const double tolerance = vowel.hz[f] < FEW_CYCLES * pitch_hz ? 2 * TOLERANCE : TOLERANCE;
        g_assert_cmpfloat_with_epsilon(found->hz[f], vowel.hz[f], tolerance * vowel.hz[f]);
    }
}

static void assert_orderly(const TestVoice *voice, int n_formants)
{
    const int rate_hz = voice->sound->rate_hz;
    g_autofree VmFormants *all = find_all(voice);
    for (gint64 frame = 0; frame < voice->pitch->n_frames; frame++) {
        const VmLabel label = vm_labels_at(voice->labels, vm_frame_to_sample(frame, rate_hz));
        const VmFormants *found = &all[frame];
        for (int f = 0; f < VM_N_FORMANTS; f++) {
            if (label != VM_LABEL_VOICED || f >= n_formants) {
                g_assert_true(found->hz[f] == 0 && found->bandwidth_hz[f] == 0);
                continue;
            }
            g_assert_cmpfloat(found->hz[f], >, f > 0 ? found->hz[f - 1] : 0);
            g_assert_cmpfloat(found->hz[f], <, rate_hz / 2.0);
            g_assert_true(found->bandwidth_hz[f] > 0 && found->bandwidth_hz[f] < 1000);
        }
    }
}

static void test_known_vowels_are_found(void)
{
    const TestFormants vowels[] = {
        TEST_VOWEL_A,       TEST_VOWEL_I,       {{270, 2290, 3010}},
        {{570, 840, 2410}}, {{300, 870, 2240}}, {{490, 1350, 1690}},
    };
    const int rates_hz[] = {8000, 11025, 16000, 44100, 192000};
    const double pitches_hz[] = {80, 130, 190, 250};
    for (gsize v = 0; v < G_N_ELEMENTS(vowels); v++) {
        for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
            for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++) {
                g_test_message("vowel %zu, %d Hz, pitch %g", v, rates_hz[r], pitches_hz[p]);
                g_autoptr(TestVoice) voice =
                    test_voice_new_vowel(rates_hz[r], 0.2, vowels[v], pitches_hz[p]);
                g_autofree VmFormants *found = find(voice, (VmSpan){20, 21});
                assert_near(found, vowels[v], pitches_hz[p]);
            }
        }
    }
}

static void test_a_change_of_vowel_is_followed(void)
{
    VmSound *sound = vm_sound_new(RATE_HZ, RATE_HZ);
    test_add_vowel(sound, test_span(sound, 0, 0.5), TEST_VOWEL_A, 120, 120, 0.1);
    test_add_vowel(sound, test_span(sound, 0.5, 1), TEST_VOWEL_I, 120, 120, 0.1);
    g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, 120);
    g_autofree VmFormants *all = find_all(voice);
    for (int frame = 8; frame < 92; frame++) {
        assert_near(&all[frame], TEST_VOWEL_A, 120);
        assert_near(&all[frame + 100], TEST_VOWEL_I, 120);
    }
}

/* Noise makes every frame different, and every choice a close one. */
static TestVoice *new_rough_voice(int rate_hz)
{
    VmSound *sound = test_phrase_new(rate_hz);
    test_add_noise(sound, vm_sound_span(sound), 0.05, 1);
    return test_voice_new(sound, VM_LABEL_VOICED, 125);
}

static void test_spans_are_parts_of_the_whole(void)
{
    g_autoptr(TestVoice) voice = new_rough_voice(22050);
    test_voice_label(voice, 0.403, 0.452, VM_LABEL_UNVOICED);
    test_voice_label(voice, 0.458, 0.6, VM_LABEL_SILENT);
    g_autofree VmFormants *all = find_all(voice);
    const gint64 n_frames = voice->pitch->n_frames;
    for (gint64 start = -9; start < n_frames + 9; start += 7) {
        const VmSpan frames = {start, start + 1 + (start + 9) % 12};
        g_autofree VmFormants *part = find(voice, frames);
        for (gint64 i = frames.start; i < frames.end; i++)
            g_assert_true(
                are_same(&part[i - start], i >= 0 && i < n_frames ? &all[i] : &(VmFormants){0}));
    }
}

static void assert_changed_within_reach(const TestVoice *voice, const VmFormants *before,
                                        VmSpan changed)
{
    const VmVoice borrowed = test_voice_borrow(voice);
    const VmSpan reach = vm_formants_reach(&borrowed, changed);
    g_assert_cmpint(vm_span_length(reach), <, vm_span_length(changed) + RATE_HZ / 4);
    g_autofree VmFormants *after = find_all(voice);
    int n_changed = 0;
    for (gint64 frame = 0; frame < voice->pitch->n_frames; frame++) {
        if (are_same(&before[frame], &after[frame]))
            continue;
        n_changed++;
        g_assert_cmpint(vm_frame_to_sample(frame, RATE_HZ), >=, reach.start);
        g_assert_cmpint(vm_frame_to_sample(frame, RATE_HZ), <, reach.end);
    }
    g_assert_cmpint(n_changed, >, 0);
}

static void test_an_edit_stays_within_its_reach(void)
{
    for (int frame = 21; frame < 340; frame += 37) {
        g_autoptr(TestVoice) voice = new_rough_voice(RATE_HZ);
        const double start_s = (double)frame / VM_FRAMES_PER_S;
        const double end_s = (frame + 6.0) / VM_FRAMES_PER_S;
        const VmSpan changed = test_span(voice->sound, start_s, end_s);
        g_autofree VmFormants *original = find_all(voice);
        for (int i = 0; i < 6; i++)
            vm_pitch_track_set(&voice->pitch, frame + i, 500, VM_STATE_EDITED);
        assert_changed_within_reach(voice, original, changed);

        g_autofree VmFormants *repitched = find_all(voice);
        test_voice_label(voice, start_s, end_s, VM_LABEL_UNVOICED);
        assert_changed_within_reach(voice, repitched, changed);
    }
}

static void test_only_voice_has_formants(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(44100);
    test_voice_label(voice, 0.104, 0.107, VM_LABEL_VOICED);
    test_voice_label(voice, 0.201, 0.202, VM_LABEL_VOICED);
    assert_orderly(voice, VM_N_FORMANTS);
}

static void test_a_low_rate_holds_three_formants_of_a_high_voice(void)
{
    g_autoptr(TestVoice) low = test_voice_new_vowel(8000, 0.2, TEST_VOWEL_A, 110);
    g_autoptr(TestVoice) high = test_voice_new_vowel(8000, 0.2, TEST_VOWEL_A, 240);
    assert_orderly(low, 4);
    assert_orderly(high, 3);
}

static void test_what_is_no_vowel_still_has_orderly_tracks(void)
{
    const double pitches_hz[] = {VM_PITCH_MIN_HZ, 200, VM_PITCH_MAX_HZ};
    const int rates_hz[] = {11025, 12100, 96000};
    for (gsize i = 0; i < G_N_ELEMENTS(pitches_hz) * G_N_ELEMENTS(rates_hz); i++) {
        const int rate_hz = rates_hz[i % G_N_ELEMENTS(rates_hz)];
        const double pitch_hz = pitches_hz[i / G_N_ELEMENTS(rates_hz)];
        /* Silence, a click, an offset, a pure tone, and the loudest and faintest noise. */
        VmSound *sound = vm_sound_new(rate_hz, rate_hz);
        const int part = rate_hz / 5;
        sound->samples[part / 2] = 1;
        for (int t = 0; t < part; t++) {
            sound->samples[part + t] = 0.5F;
            sound->samples[2 * part + t] = (float)sin(2 * G_PI * 440 * t / rate_hz);
        }
        test_add_noise(sound, test_span(sound, 0.6, 0.8), 1e4, 1);
        test_add_noise(sound, test_span(sound, 0.8, 1), 1e-30, 2);
        g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, pitch_hz);
        assert_orderly(voice, VM_N_FORMANTS);
        g_autoptr(TestVoice) tiny =
            test_voice_new(vm_sound_new(1, rate_hz), VM_LABEL_VOICED, pitch_hz);
        assert_orderly(tiny, VM_N_FORMANTS);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formants/vowels", test_known_vowels_are_found);
    g_test_add_func("/formants/change", test_a_change_of_vowel_is_followed);
    g_test_add_func("/formants/spans", test_spans_are_parts_of_the_whole);
    g_test_add_func("/formants/reach", test_an_edit_stays_within_its_reach);
    g_test_add_func("/formants/labels", test_only_voice_has_formants);
    g_test_add_func("/formants/low-rate", test_a_low_rate_holds_three_formants_of_a_high_voice);
    g_test_add_func("/formants/no-vowel", test_what_is_no_vowel_still_has_orderly_tracks);
    return g_test_run();
}
