/* The formants that the editor keeps: only those asked for, and never out of step with an edit. */
#include "tests/support/documents.h"

#define RATE_HZ 16000
#define FIRST_VOWEL_FRAME 110
#define SECOND_VOWEL_FRAME 250

static VmSpan span_of(VmDocument *document, double start_s, double end_s)
{
    return test_span(vm_document_get_state(document)->sound, start_s, end_s);
}

static void await_frames(VmFormantCache *cache, VmSpan frames)
{
    while (!vm_formant_cache_ask(cache, frames))
        g_main_context_iteration(NULL, TRUE);
}

static void assert_in_step(VmDocument *document)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const VmVoice voice = vm_snapshot_get_voice(state);
    const VmSpan all = {0, state->project->pitch->n_frames};
    VmFormantCache *cache = vm_document_get_formants(document);
    g_autofree VmFormants *expected = g_new(VmFormants, all.end);

    vm_formants_find(&voice, all, expected);
    await_frames(cache, all);
    for (gint64 frame = 0; frame < all.end; frame++) {
        const VmFormants kept = vm_formant_cache_peek(cache, frame);
        g_assert_cmpmem(&kept, sizeof kept, &expected[frame], sizeof kept);
    }
}

static void test_only_what_is_asked_for(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    VmFormantCache *cache = vm_document_get_formants(document);

    await_frames(cache, (VmSpan){FIRST_VOWEL_FRAME, FIRST_VOWEL_FRAME + 1});
    g_assert_cmpfloat(vm_formant_cache_peek(cache, FIRST_VOWEL_FRAME).hz[0], >, 0);
    g_assert_cmpfloat(vm_formant_cache_peek(cache, SECOND_VOWEL_FRAME).hz[0], ==, 0);
    g_assert_cmpfloat(vm_formant_cache_find(cache, SECOND_VOWEL_FRAME).hz[0], >, 0);
    g_assert_cmpfloat(vm_formant_cache_find(cache, -1).hz[0], ==, 0);
    g_assert_cmpfloat(vm_formant_cache_find(cache, G_MAXINT32).hz[0], ==, 0);
    /* The thread outlives the document. */
    g_assert_false(vm_formant_cache_ask(cache, (VmSpan){0, G_MAXINT32}));
}

static void test_edits(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    VmFormantCache *cache = vm_document_get_formants(document);
    const VmSpan first = {FIRST_VOWEL_FRAME, FIRST_VOWEL_FRAME + 1};
    const VmSpan second = {SECOND_VOWEL_FRAME, SECOND_VOWEL_FRAME + 1};

    assert_in_step(document);
    g_assert_true(vm_document_set_settings(document, (const char *[]){"f1", "2", NULL}, NULL));
    g_assert_true(vm_formant_cache_ask(cache, second));

    vm_document_set_label(document, span_of(document, 1.24, 1.3), VM_LABEL_UNVOICED);
    g_assert_true(vm_formant_cache_ask(cache, first));
    g_assert_false(vm_formant_cache_ask(cache, second));
    /* This overtakes the thread that has just set out. */
    vm_document_undo(document);
    assert_in_step(document);

    vm_document_scale_pitch(document, span_of(document, 0.4, 0.6), 2);
    assert_in_step(document);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/formant-cache/only-what-is-asked-for", test_only_what_is_asked_for);
    g_test_add_func("/formant-cache/edits", test_edits);
    return g_test_run();
}
