/* The strip of differences, and the other answer to a doubt. */
#include "tests/support/documents.h"

#define N_PARTS 180
#define QUIET 0.25
#define PLAIN 0.75

static VmDocument *open_phrase(int rate_hz)
{
    VmDocument *document = test_document_new_phrase(rate_hz, "");
    vm_document_prepare_waves(document);
    vm_document_set_focus(document, (VmSpan){0, 1});
    return document;
}

static VmSpan span_of(VmDocument *document, double start_s, double end_s)
{
    return test_span(vm_document_get_state(document)->sound, start_s, end_s);
}

/* With what is known at once. */
static float read_greatest(VmDocument *document, VmSpan span, int n_parts)
{
    float parts[N_PARTS];
    float most = 0;
    vm_difference_track_read(vm_document_get_differences(document), (double)span.start,
                             (double)vm_span_length(span), n_parts, parts);
    for (int i = 0; i < n_parts; i++)
        most = MAX(most, parts[i]);
    return most;
}

static float await_greatest(VmDocument *document, VmSpan span, int n_parts)
{
    test_document_settle(document);
    read_greatest(document, span, n_parts);
    while (g_main_context_iteration(NULL, FALSE))
        continue;
    return read_greatest(document, span, n_parts);
}

static void assert_shown_until_undone(VmDocument *document, VmSpan span)
{
    g_assert_cmpfloat(read_greatest(document, span, N_PARTS), >, PLAIN);
    g_assert_cmpfloat(read_greatest(document, span_of(document, 0, 0.75), 1), <, QUIET);
    vm_document_undo(document);
    g_assert_cmpfloat(read_greatest(document, span, N_PARTS), <, QUIET);
}

static void test_mistakes_show(gconstpointer rate_hz)
{
    g_autoptr(VmDocument) document = open_phrase(GPOINTER_TO_INT(rate_hz));
    const VmSpan all = span_of(document, 0, TEST_PHRASE_END_S);
    const VmSpan vowel = span_of(document, 1.2, 1.26);
    const VmSpan hiss = span_of(document, 0.86, 0.94);
    /* What has yet to be rendered is not lost sound. */
    g_assert_cmpfloat(read_greatest(document, span_of(document, 0.9, 1.5), N_PARTS), <, QUIET);
    g_assert_cmpfloat(await_greatest(document, all, N_PARTS), <, QUIET);

    vm_document_set_label(document, vowel, VM_LABEL_UNVOICED);
    assert_shown_until_undone(document, vowel);
    vm_document_set_label(document, vowel, VM_LABEL_SILENT);
    assert_shown_until_undone(document, vowel);
    vm_document_set_label(document, hiss, VM_LABEL_SILENT);
    assert_shown_until_undone(document, hiss);
    vm_document_set_label(document, hiss, VM_LABEL_VOICED);
    assert_shown_until_undone(document, hiss);
    vm_document_scale_pitch(document, vowel, 2);
    assert_shown_until_undone(document, vowel);
    vm_document_scale_pitch(document, vowel, 0.5);
    assert_shown_until_undone(document, vowel);
}

/* It lies beyond what is measured at once, and within one column. */
static void test_a_mistake_shows_from_afar(void)
{
    g_autoptr(VmDocument) document = open_phrase(16000);
    vm_document_set_label(document, span_of(document, 1.3, 1.36), VM_LABEL_UNVOICED);
    g_assert_cmpfloat(await_greatest(document, span_of(document, 0, 60), 2), >, PLAIN);
}

static void test_silence_differs_nowhere(void)
{
    for (gint64 n_samples = 1; n_samples < 20000; n_samples *= 100) {
        g_autoptr(VmSound) sound = vm_sound_new(n_samples, 8000);
        g_autoptr(VmDocument) document = test_document_new(sound, "");
        vm_document_prepare_waves(document);
        vm_document_set_focus(document, (VmSpan){0, 1});
        g_assert_cmpfloat(await_greatest(document, (VmSpan){0, 1200}, N_PARTS), ==, 0);
    }
}

static float *dup_replica(VmDocument *document, VmSpan span)
{
    float *samples = g_new(float, vm_span_length(span));
    test_document_settle(document);
    vm_wave_read(vm_document_get_wave(document, VM_SIGNAL_REPLICA), span, samples);
    return samples;
}

static void test_other_answer_is_what_taking_it_gives(void)
{
    g_autoptr(VmDocument) document = open_phrase(16000);
    const VmSpan all = span_of(document, 0, TEST_PHRASE_END_S);
    const gsize size = vm_span_length(all) * sizeof(float);
    const VmDoubt doubts[] = {
        {span_of(document, 0.5, 0.55), .label = VM_LABEL_UNVOICED, .pitch_ratio = 1},
        {span_of(document, 0.8, 0.85), .label = VM_LABEL_VOICED, .pitch_ratio = 1},
        {span_of(document, 1.2, 1.3), .label = VM_LABEL_VOICED, .pitch_ratio = 0.5F},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(doubts); i++) {
        g_autofree float *before = dup_replica(document, all);
        g_autoptr(VmOtherAnswer) answer =
            vm_other_answer_new(vm_document_get_state(document), &doubts[i]);
        g_autofree float *promised = dup_replica(document, all);
        g_assert_cmpmem(promised, size, before, size);
        g_assert_false(vm_document_is_modified(document));
        vm_other_answer_apply(answer, all, promised);
        g_assert_cmpint(memcmp(promised, before, size), !=, 0);

        vm_document_take_other_answer(document, &doubts[i], vm_span_widen(doubts[i].span, 500));
        g_autofree float *after = dup_replica(document, all);
        g_assert_cmpmem(after, size, promised, size);
        vm_document_undo(document);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_data_func("/differences/mistakes-show/11025", GINT_TO_POINTER(11025),
                         test_mistakes_show);
    g_test_add_data_func("/differences/mistakes-show/48000", GINT_TO_POINTER(48000),
                         test_mistakes_show);
    g_test_add_func("/differences/from-afar", test_a_mistake_shows_from_afar);
    g_test_add_func("/differences/silence", test_silence_differs_nowhere);
    g_test_add_func("/differences/other-answer", test_other_answer_is_what_taking_it_gives);
    return g_test_run();
}
