#include "tests/support/documents.h"

#define RATE_HZ 22050
#define N_EDITS 200

/* No edit counts the result's cycles, and the centre of intonation is as if found afresh. */
static void test_centre_follows_edits(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "intonation 2");
    const VmSnapshot *state = vm_document_get_state(document);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int n_moves = 0;
    for (int i = 0; i < N_EDITS; i++) {
        const double before_hz = state->treatment->centre_hz;
        const gint64 start = g_rand_int_range(random, 0, (int)state->sound->n_samples);
        const VmSpan span = {start, start + g_rand_int_range(random, 1, RATE_HZ / 2)};
        if (i % 5 == 4)
            vm_document_undo(document);
        else if (i % 2)
            vm_document_scale_pitch(document, span, exp2(g_rand_double_range(random, -1, 1)));
        else
            vm_document_set_label(document, span, g_rand_int_range(random, 0, VM_N_LABELS));
        g_assert_cmpfloat(
            state->treatment->centre_hz, ==,
            vm_typical_pitch_hz(state->project->labels, state->project->pitch, RATE_HZ));
        g_assert_false(vm_treatment_has_marks(state->treatment));
        n_moves += state->treatment->centre_hz != before_hz;
    }
    g_assert_cmpint(n_moves, >, N_EDITS / 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/median/centre-follows-edits", test_centre_follows_edits);
    return g_test_run();
}
