#include "core/composition/score/syllables.h"
#include "tests/support/words.h"

/* As "start-end ...", in letters. */
static void assert_letters(const GArray *syllables, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < syllables->len; i++)
        g_string_append_printf(text, "%s%.0f-%.0f", i > 0 ? " " : "",
                               vm_syllables_get(syllables, i)->start_s / TEST_LETTER_S,
                               vm_syllables_get(syllables, i)->end_s / TEST_LETTER_S);
    g_assert_cmpstr(text->str, ==, expected);
}

static GArray *from_letters(const char *text)
{
    GArray *syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    for (char *at = (char *)text; *at;) {
        const double start_s = g_ascii_strtod(at, &at) * TEST_LETTER_S;
        const VmSyllable syllable = {start_s, g_ascii_strtod(at + 1, &at) * TEST_LETTER_S};
        g_array_append_val(syllables, syllable);
    }
    return syllables;
}

static void test_found(void)
{
    static const char *const cases[][2] = {
        {"..ssaaamm....", "2-9"},
        {"..aaamaaa..", "2-5 5-9"},
        {"..aaammmmaaa..", "2-7 7-12"},
        {"..aaamssiii..", "2-6 6-11"},
        {"..aaas.siii..", "2-6 6-11"},
        {"..aaas.....siii..", "2-6 11-15"},
        {"..aaa.s....", "2-7"},
        {"..ssssssss.aaa..", "11-14"},
        {"..ssssssssaaa..", "8-13"},
        {"aaa", "0-3"},
        {"..sss.aaa..", "6-9"},
        {"..ss.saaa..", "2-9"},
        {"..aaaaaaaaaaaaaaaaaaaaaaaa", "2-26"},
        {"..ssss..", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_words(16000, cases[i][0]);
        const VmVoice borrowed = test_voice_borrow(voice);
        g_autoptr(GArray) syllables = vm_syllables_find(&borrowed, vm_sound_span(voice->sound));
        assert_letters(syllables, cases[i][1]);
    }
}

static void test_faint_voice_carries_no_note(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(16000, "..aaa........");
    test_voice_label(voice, 0.45, 0.55, VM_LABEL_VOICED);
    const VmVoice borrowed = test_voice_borrow(voice);
    g_autoptr(GArray) syllables = vm_syllables_find(&borrowed, vm_sound_span(voice->sound));
    assert_letters(syllables, "2-5");
}

static void test_spans_add_up(void)
{
    g_autoptr(GString) letters = g_string_new(NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    while (letters->len < 400)
        g_string_append_c(letters, "aaims.."[g_rand_int_range(random, 0, 7)]);
    g_autoptr(TestVoice) voice = test_voice_new_words(8000, letters->str);
    const VmVoice borrowed = test_voice_borrow(voice);
    g_autoptr(GArray) whole = vm_syllables_find(&borrowed, vm_sound_span(voice->sound));
    g_autoptr(GArray) joined = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    for (gint64 start = 0; start < voice->sound->n_samples; start += 1777) {
        g_autoptr(GArray) some = vm_syllables_find(&borrowed, (VmSpan){start, start + 1777});
        g_array_append_vals(joined, some->data, some->len);
    }
    g_assert_cmpuint(whole->len, >, 50);
    g_assert_cmpmem(joined->data, joined->len * sizeof(VmSyllable), whole->data,
                    whole->len * sizeof(VmSyllable));
    for (guint i = 1; i < whole->len; i++)
        g_assert_cmpfloat(vm_syllables_get(whole, i - 1)->end_s, <=,
                          vm_syllables_get(whole, i)->start_s);
}

static void test_intervals(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_words(16000, "..aaassiii..ss..aaa.");
    const VmVoice borrowed = test_voice_borrow(voice);
    g_autoptr(GArray) words = from_letters("15-30 1-11 12-14 3-4");
    g_autoptr(GArray) syllables = vm_syllables_from_intervals(&borrowed, words);
    assert_letters(syllables, "1-11 15-20");
    vm_syllables_divide(syllables, &borrowed);
    assert_letters(syllables, "1-5 5-11 15-20");
}

static void test_moving(void)
{
    g_autoptr(GArray) syllables = from_letters("2-6 6-10 14-18");
    vm_syllables_move_start(syllables, 1, 7 * TEST_LETTER_S);
    vm_syllables_move_end(syllables, 1, 12 * TEST_LETTER_S);
    assert_letters(syllables, "2-7 7-12 14-18");
    vm_syllables_move_end(syllables, 1, 15 * TEST_LETTER_S);
    vm_syllables_move_start(syllables, 0, -1);
    assert_letters(syllables, "0-7 7-15 15-18");
    vm_syllables_move_end(syllables, 1, 100);
    g_assert_cmpfloat_with_epsilon(vm_syllables_get(syllables, 2)->start_s,
                                   18 * TEST_LETTER_S - VM_MIN_SYLLABLE_S, 1e-9);
}

static void test_splitting_and_merging(void)
{
    g_autoptr(GArray) syllables = from_letters("2-6 10-14");
    g_assert_false(vm_syllables_split(syllables, 8 * TEST_LETTER_S));
    g_assert_false(vm_syllables_split(syllables, 2 * TEST_LETTER_S + VM_MIN_SYLLABLE_S / 2));
    g_assert_true(vm_syllables_split(syllables, 4 * TEST_LETTER_S));
    assert_letters(syllables, "2-4 4-6 10-14");
    g_assert_false(vm_syllables_merge(syllables, 2, 3));
    g_assert_true(vm_syllables_merge(syllables, 1, 2));
    assert_letters(syllables, "2-4 4-14");
    const VmSyllable inner = {6 * TEST_LETTER_S, 8 * TEST_LETTER_S};
    g_assert_cmpuint(vm_syllables_insert(syllables, inner), ==, 2);
    assert_letters(syllables, "2-4 4-6 6-8 8-14");
    vm_syllables_insert(syllables, (VmSyllable){3 * TEST_LETTER_S, 9 * TEST_LETTER_S});
    assert_letters(syllables, "2-3 3-9 9-14");
    vm_syllables_insert(syllables, (VmSyllable){2.99 * TEST_LETTER_S, 9.01 * TEST_LETTER_S});
    assert_letters(syllables, "2-3 3-9 9-14");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/syllables/found", test_found);
    g_test_add_func("/syllables/faint-voice-carries-no-note", test_faint_voice_carries_no_note);
    g_test_add_func("/syllables/spans-add-up", test_spans_add_up);
    g_test_add_func("/syllables/intervals", test_intervals);
    g_test_add_func("/syllables/moving", test_moving);
    g_test_add_func("/syllables/splitting-and-merging", test_splitting_and_merging);
    return g_test_run();
}
