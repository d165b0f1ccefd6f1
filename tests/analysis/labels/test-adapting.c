/* A composer who ends fading vowels sooner, or later, than the classifier does. */
#include "tests/support/hearing.h"

#define RATE_HZ 16000
#define N_SYLLABLES 24
#define SYLLABLE_S 0.5
#define HABIT_S 0.03

static VmSound *syllables_new(void)
{
    VmSound *sound = vm_sound_new(llround(N_SYLLABLES * SYLLABLE_S * RATE_HZ), RATE_HZ);
    for (int i = 0; i < N_SYLLABLES; i++) {
        const VmSpan span = test_span(sound, SYLLABLE_S * i + 0.05, SYLLABLE_S * i + 0.45);
        test_add_vowel(sound, span, TEST_VOWEL_A, 130 + 7 * (i % 5), 120, 0.1);
        for (gint64 k = 0; k < vm_span_length(span) / 2; k++)
            sound->samples[(span.start + span.end) / 2 + k] *= expf(-35.0F * (float)k / RATE_HZ);
    }
    test_add_noise(sound, vm_sound_span(sound), 1e-3, 1);
    return sound;
}

static gint64 find_end(const VmLabels *labels, int syllable)
{
    return vm_labels_segment_at(labels, llround((syllable + 0.3) * SYLLABLE_S * RATE_HZ)).end;
}

static VmAnalysis *analyse(const VmSound *sound, gboolean learns, const VmLabels *corrected)
{
    g_autoptr(VmSpeech) speech = vm_speech_new(sound, NULL, NULL);
    return vm_analyse(sound, speech, &(VmAnalysisOptions){.learns = learns}, corrected, NULL, NULL);
}

/* The first half checked, with every vowel's end moved. */
static VmLabels *correct(VmLabels *automatic, gint64 n_samples, gint64 shift)
{
    VmLabels *labels = vm_labels_ref(automatic);
    for (gint64 i = 0; i < n_samples / 2; i++)
        vm_labels_set(&labels,
                      (VmStretch){{i, i + 1}, vm_labels_at(automatic, i), VM_STATE_CHECKED});
    for (int i = 0; i < N_SYLLABLES / 2; i++) {
        const gint64 end = find_end(automatic, i);
        vm_labels_set(&labels, (VmStretch){{MIN(end, end + shift), MAX(end, end + shift)},
                                           shift > 0 ? VM_LABEL_VOICED : VM_LABEL_UNVOICED,
                                           VM_STATE_EDITED});
    }
    return labels;
}

static void assert_unchanged(const VmAnalysis *a, const VmAnalysis *b)
{
    const gsize size = a->pitch->n_frames * sizeof *a->posteriors;
    g_assert_cmpmem(a->posteriors, size, b->posteriors, size);
}

static void test_a_habit_carries_over(void)
{
    g_autoptr(VmSound) sound = syllables_new();
    g_autoptr(VmAnalysis) plain = analyse(sound, FALSE, NULL);
    for (int sign = -1; sign <= 1; sign += 2) {
        const gint64 shift = llround(sign * HABIT_S * RATE_HZ);
        g_autoptr(VmLabels) corrected = correct(plain->labels, sound->n_samples, shift);
        g_autoptr(VmAnalysis) learned = analyse(sound, TRUE, corrected);
        gint64 moved = 0;
        for (int i = N_SYLLABLES / 2; i < N_SYLLABLES; i++)
            moved += find_end(learned->labels, i) - find_end(plain->labels, i);
        g_assert_cmpfloat_with_epsilon(2.0 * (double)moved / N_SYLLABLES / (double)shift, 1, 0.5);

        g_autoptr(VmAnalysis) unasked = analyse(sound, FALSE, corrected);
        assert_unchanged(unasked, plain);
    }
}

static void test_nothing_to_learn(void)
{
    g_autoptr(VmSound) sound = syllables_new();
    g_autoptr(VmAnalysis) plain = analyse(sound, FALSE, NULL);
    g_autoptr(VmAnalysis) learned = analyse(sound, TRUE, plain->labels);
    assert_unchanged(learned, plain);
}

static void test_a_vowel_whispered_on_purpose_teaches_nothing(void)
{
    g_autoptr(VmSound) sound = syllables_new();
    g_autoptr(VmAnalysis) plain = analyse(sound, FALSE, NULL);
    g_autoptr(VmLabels) corrected = vm_labels_ref(plain->labels);
    vm_labels_set(&corrected,
                  (VmStretch){test_span(sound, 0.07, 0.24), VM_LABEL_UNVOICED, VM_STATE_EDITED});
    g_autoptr(VmAnalysis) learned = analyse(sound, TRUE, corrected);
    for (int i = 1; i < N_SYLLABLES; i++)
        g_assert_cmpint(ABS(find_end(learned->labels, i) - find_end(plain->labels, i)), <=,
                        RATE_HZ / 50);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/adapting/a-habit-carries-over", test_a_habit_carries_over);
    g_test_add_func("/adapting/nothing-to-learn", test_nothing_to_learn);
    g_test_add_func("/adapting/a-vowel-whispered-on-purpose",
                    test_a_vowel_whispered_on_purpose_teaches_nothing);
    return g_test_run();
}
