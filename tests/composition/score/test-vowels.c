#include "core/composition/score/vowels.h"
#include "tests/support/words.h"

#define EDGE_S 0.015

static GArray *find(const TestVoice *voice, double start_s, double end_s)
{
    const VmVoice borrowed = test_voice_borrow(voice);
    return vm_vowels_find(&borrowed, test_span(voice->sound, start_s, end_s));
}

static void assert_vowel(const TestVoice *voice, const GArray *vowels, guint index, double start_s,
                         double end_s)
{
    const VmSpan span = g_array_index(vowels, VmVowel, index).span;
    g_assert_cmpfloat_with_epsilon((double)span.start / voice->sound->rate_hz, start_s, EDGE_S);
    g_assert_cmpfloat_with_epsilon((double)span.end / voice->sound->rate_hz, end_s, EDGE_S);
}

static void test_hum_is_no_vowel(void)
{
    static const int rates_hz[] = {8000, 16000, 22050, 44100, 192000};
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_words(rates_hz[i], "..smmaaammiiimm..");
        g_autoptr(GArray) vowels = find(voice, 0, 1);
        g_assert_cmpuint(vowels->len, ==, 2);
        assert_vowel(voice, vowels, 0, 0.25, 0.4);
        assert_vowel(voice, vowels, 1, 0.5, 0.65);
    }
}

static void test_hum_alone_will_do(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(16000, "..mmmmss..");
    g_autoptr(GArray) vowels = find(voice, 0, 0.5);
    g_assert_cmpuint(vowels->len, ==, 1);
    assert_vowel(voice, vowels, 0, 0.1, 0.3);
}

static void test_trimming_moves_no_edge(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(16000, "..mmaaaamm..");
    g_autoptr(GArray) whole = find(voice, 0, 0.6);
    g_autoptr(GArray) trimmed = find(voice, 0.183, 0.417);
    g_assert_cmpmem(trimmed->data, trimmed->len * sizeof(VmVowel), whole->data, sizeof(VmVowel));
}

/* The rough half is the louder one. */
static void test_core_is_clean(void)
{
    for (int half = 0; half < 2; half++) {
        g_autoptr(TestVoice) voice = test_voice_new_words(16000, "..aaaaaaaa..");
        const VmSpan rough = test_span(voice->sound, 0.1 + 0.2 * half, 0.3 + 0.2 * half);
        for (gint64 i = rough.start; i < rough.end; i++)
            voice->sound->samples[i] *= i / 200 % 2 ? 1.1F : -1.1F;
        g_autoptr(GArray) vowels = find(voice, 0, 0.6);
        const VmSpan core = g_array_index(vowels, VmVowel, half ? 0 : vowels->len - 1).core;
        g_assert_true(vm_span_is_empty(vm_span_intersect(core, rough)));
    }
}

static void assert_promises(const TestVoice *voice, VmSpan span)
{
    const VmVoice borrowed = test_voice_borrow(voice);
    g_autoptr(GArray) vowels = vm_vowels_find(&borrowed, span);
    gboolean has_voice = FALSE;
    for (gint64 i = MAX(span.start, 0); i < MIN(span.end, voice->sound->n_samples); i++)
        has_voice |= vm_labels_at(voice->labels, i) == VM_LABEL_VOICED;
    g_assert_cmpint(vowels->len > 0, ==, has_voice);
    gint64 reached = span.start;
    for (guint i = 0; i < vowels->len; i++) {
        const VmVowel vowel = g_array_index(vowels, VmVowel, i);
        g_assert_cmpint(reached, <=, vowel.span.start);
        g_assert_cmpint(vowel.span.start, <=, vowel.core.start);
        g_assert_cmpint(vowel.core.start, <, vowel.core.end);
        g_assert_cmpint(vowel.core.end, <=, vowel.span.end);
        reached = vowel.span.end;
    }
    g_assert_cmpint(reached, <=, span.end);
}

static void test_any_span(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(22050, "aamis..saimma.....ma");
    test_voice_label(voice, 0.7, 0.75, VM_LABEL_VOICED);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 2000; i++) {
        const gint64 start = g_rand_int_range(random, -500, 22500);
        assert_promises(voice, (VmSpan){start, start + g_rand_int_range(random, 0, 2 << i % 14)});
    }
}

static void test_labels_outside_do_not_count(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(16000, "..aamiimaa..");
    g_autoptr(GArray) before = find(voice, 0.22, 0.38);
    test_voice_label(voice, 0, 0.22, VM_LABEL_SILENT);
    test_voice_label(voice, 0.38, 0.6, VM_LABEL_UNVOICED);
    g_autoptr(GArray) after = find(voice, 0.22, 0.38);
    g_assert_cmpmem(after->data, after->len * sizeof(VmVowel), before->data, sizeof(VmVowel));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vowels/hum-is-no-vowel", test_hum_is_no_vowel);
    g_test_add_func("/vowels/hum-alone-will-do", test_hum_alone_will_do);
    g_test_add_func("/vowels/trimming-moves-no-edge", test_trimming_moves_no_edge);
    g_test_add_func("/vowels/core-is-clean", test_core_is_clean);
    g_test_add_func("/vowels/any-span", test_any_span);
    g_test_add_func("/vowels/labels-outside-do-not-count", test_labels_outside_do_not_count);
    return g_test_run();
}
