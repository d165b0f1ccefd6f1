/* The review queue, and analysing again. */
#include "core/formats/project/project-file.h"
#include "tests/support/documents.h"

#define RATE_HZ 16000
/* In the phrase's first vowel, and in its second. */
#define MISTAKE_1 ((VmSpan){8000, 9600})
#define MISTAKE_2 ((VmSpan){19200, 20800})

static void test_queue(void)
{
    const VmDoubt given[] = {{.span = {500, 600}}, {.span = {0, 400}}, {.span = {300, 320}}};
    GArray *doubts = g_array_new(FALSE, FALSE, sizeof(VmDoubt));
    g_autoptr(VmReview) review = vm_review_new(g_array_append_vals(doubts, given, 3));
    g_autoptr(VmLabels) labels = vm_labels_new(1000);
    vm_review_follow(review, labels, (VmSpan){0, 1000});
    g_assert_cmpint(vm_review_get_n_open(review), ==, 3);
    g_assert_cmpint(vm_review_step(review, -1, 1), ==, 0);
    g_assert_cmpint(vm_review_step(review, 2, 1), ==, 0);
    g_assert_cmpint(vm_review_step(review, 0, -1), ==, 2);
    g_assert_cmpint(vm_review_find(review, (VmSpan){310, 311}), ==, 1);
    g_assert_cmpint(vm_review_find(review, (VmSpan){400, 500}), ==, -1);

    const VmSpan middle = {200, 201};
    vm_labels_set(&labels, (VmStretch){middle, VM_LABEL_SILENT, VM_STATE_CHECKED});
    vm_review_follow(review, labels, middle);
    g_assert_cmpint(vm_review_get_n_open(review), ==, 2);
    g_assert_cmpint(vm_review_step(review, 0, 1), ==, 2);
    g_assert_cmpint(vm_review_step(review, 1, -1), ==, 0);
    g_assert_cmpint(vm_review_find(review, (VmSpan){310, 311}), ==, 2);

    vm_labels_set(&labels, (VmStretch){{0, 1000}, VM_LABEL_VOICED, VM_STATE_EDITED});
    vm_review_follow(review, labels, (VmSpan){0, 1000});
    g_assert_cmpint(vm_review_step(review, 0, 1), ==, -1);
}

static void test_minor_doubts(void)
{
    const VmDoubt given[] = {{.span = {400, 500}},
                             {.span = {100, 350}, .is_minor = TRUE},
                             {.span = {600, 700}, .is_minor = TRUE}};
    GArray *doubts = g_array_new(FALSE, FALSE, sizeof(VmDoubt));
    g_autoptr(VmReview) review = vm_review_new(g_array_append_vals(doubts, given, 3));
    g_autoptr(VmLabels) labels = vm_labels_new(1000);
    vm_review_follow(review, labels, (VmSpan){0, 1000});
    g_assert_cmpint(vm_review_get_n_open(review), ==, 1);
    g_assert_cmpint(vm_review_step(review, 0, 1), ==, 0);
    g_assert_cmpint(vm_review_find(review, (VmSpan){600, 700}), ==, -1);

    /* An answer settles no other doubt, even a hidden one. */
    const VmSpan seen = vm_review_spare_others(review, 0, (VmSpan){0, 1000});
    g_assert_cmpint(seen.start, ==, 350);
    g_assert_cmpint(seen.end, ==, 600);
    vm_labels_set(&labels, (VmStretch){seen, VM_LABEL_SILENT, VM_STATE_CHECKED});
    vm_review_follow(review, labels, seen);
    g_assert_cmpint(vm_review_get_n_open(review), ==, 0);
    g_assert_cmpint(vm_review_step(review, 0, 1), ==, -1);
    g_assert_cmpint(vm_review_get_n_minor(review), ==, 2);

    vm_review_show_minor(review, TRUE);
    g_assert_cmpint(vm_review_get_n_open(review), ==, 2);
    g_assert_cmpint(vm_review_step(review, 0, 1), ==, 1);
    g_assert_cmpint(vm_review_find(review, (VmSpan){600, 700}), ==, 2);
}

static const VmProject *project_of(VmDocument *document)
{
    return vm_document_get_state(document)->project;
}

static VmDocument *save_and_reopen(const VmProject *project)
{
    g_autofree char *path = test_document_path("phrase.vmark");
    g_assert_true(vm_project_file_write(project, path, NULL));
    VmDocument *document = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_assert_true(vm_document_prepare_review(document, NULL, NULL));
    return document;
}

/* The phrase as a worse analysis might have saved it: hiss in each vowel, and one too high. */
static VmDocument *open_with_mistakes(void)
{
    g_autoptr(VmDocument) right = test_document_new_phrase(RATE_HZ, "");
    g_autoptr(VmProject) project = vm_project_copy(project_of(right));
    vm_labels_set(&project->labels, (VmStretch){MISTAKE_1, VM_LABEL_UNVOICED, VM_STATE_AUTOMATIC});
    vm_labels_set(&project->labels, (VmStretch){MISTAKE_2, VM_LABEL_UNVOICED, VM_STATE_AUTOMATIC});
    for (gint64 frame = 210; frame < 290; frame++)
        vm_pitch_track_set(&project->pitch, frame, 160, VM_STATE_AUTOMATIC);
    return save_and_reopen(project);
}

static gboolean is_doubted(VmDocument *document, VmSpan span)
{
    return vm_review_find(vm_document_get_review(document), vm_span_widen(span, -400)) >= 0;
}

static int count_open(VmDocument *document)
{
    return vm_review_get_n_open(vm_document_get_review(document));
}

static void test_checked_doubts_leave_and_return(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    const int n_open = count_open(document);
    g_assert_true(is_doubted(document, MISTAKE_1));
    vm_document_check(document, MISTAKE_1);
    g_assert_false(is_doubted(document, MISTAKE_1));
    g_assert_cmpint(count_open(document), ==, n_open - 1);
    g_assert_cmpint(vm_labels_at(project_of(document)->labels, 9000), ==, VM_LABEL_UNVOICED);

    g_autoptr(VmDocument) reopened = save_and_reopen(project_of(document));
    g_assert_false(is_doubted(reopened, MISTAKE_1));
    g_assert_true(is_doubted(reopened, MISTAKE_2));

    vm_document_undo(document);
    g_assert_cmpint(count_open(document), ==, n_open);
    vm_document_begin_gesture(document);
    vm_document_move_boundary(document, MISTAKE_1.start, MISTAKE_1.end);
    g_assert_false(is_doubted(document, MISTAKE_1));
    vm_document_end_gesture(document, FALSE);
    g_assert_true(is_doubted(document, MISTAKE_1));
}

static void test_suggestions_mend_the_likeliest(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    const VmReview *review = vm_document_get_review(document);
    for (int i = 0; i < 2; i++) {
        const VmDoubt *doubt = vm_review_get_doubt(review, vm_review_step(review, -1, 1));
        vm_document_take_other_answer(document, doubt, doubt->span);
    }
    const VmLabels *labels = project_of(document)->labels;
    for (gint64 i = 0; i < vm_span_length(MISTAKE_1); i++) {
        g_assert_cmpint(vm_labels_at(labels, MISTAKE_1.start + i), ==, VM_LABEL_VOICED);
        g_assert_cmpint(vm_labels_at(labels, MISTAKE_2.start + i), ==, VM_LABEL_VOICED);
    }
}

static VmStretch stretch_at(const VmLabels *labels, gint64 sample)
{
    return vm_labels_get_stretches(labels)[vm_labels_find(labels, sample)];
}

/* What a person answered for in `old` is still there, and the rest is as in `labels` and `pitch`.
 */
static void assert_merged(const VmProject *now, const VmProject *old, const VmLabels *labels,
                          const VmPitchTrack *pitch)
{
    for (gint64 i = 0; i < now->n_samples; i++) {
        const VmStretch was = stretch_at(old->labels, i);
        g_assert_cmpint(stretch_at(now->labels, i).state, ==, was.state);
        g_assert_cmpint(vm_labels_at(now->labels, i), ==,
                        was.state == VM_STATE_AUTOMATIC ? vm_labels_at(labels, i) : was.label);
    }
    for (gint64 i = 0; i < now->pitch->n_frames; i++) {
        const VmState state = stretch_at(old->labels, vm_frame_to_sample(i, RATE_HZ)).state;
        g_assert_cmpint(now->pitch->states[i], ==, old->pitch->states[i]);
        g_assert_cmpfloat(now->pitch->hz[i], ==,
                          (state == VM_STATE_AUTOMATIC ? pitch : old->pitch)->hz[i]);
    }
}

static void test_other_answer_is_kept_until_reached(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    const int rank = vm_review_find(vm_document_get_review(document), MISTAKE_1);
    g_autoptr(VmOtherAnswer) first =
        vm_other_answer_ref(vm_document_get_other_answer(document, rank));
    vm_document_set_label(document, (VmSpan){22000, 22400}, VM_LABEL_SILENT);
    g_assert_true(vm_document_get_other_answer(document, rank) == first);
    vm_document_set_label(document, (VmSpan){7600, 7900}, VM_LABEL_SILENT);
    g_autoptr(VmOtherAnswer) second =
        vm_other_answer_ref(vm_document_get_other_answer(document, rank));
    g_assert_true(second != first);

    /* A thread rendered it while the edit went on. */
    g_autoptr(VmOtherAnswer) wanted =
        vm_other_answer_new(vm_document_get_state(document),
                            vm_review_get_doubt(vm_document_get_review(document), rank));
    const gsize size = vm_span_length(wanted->span) * sizeof(float);
    g_autofree float *samples = g_malloc0(size);
    g_autofree float *wanted_samples = g_malloc0(size);
    vm_other_answer_apply(second, wanted->span, samples);
    vm_other_answer_apply(wanted, wanted->span, wanted_samples);
    g_assert_cmpmem(samples, size, wanted_samples, size);

    vm_document_set_settings(document, (const char *[]){"preset", "classic", NULL}, NULL);
    g_assert_true(vm_document_get_other_answer(document, rank) != second);
}

static void test_next_answer_is_kept_too(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    const int rank = vm_review_find(vm_document_get_review(document), MISTAKE_1);
    const int next = vm_review_find(vm_document_get_review(document), MISTAKE_2);
    g_autoptr(VmOtherAnswer) first =
        vm_other_answer_ref(vm_document_get_other_answer(document, rank));
    g_autoptr(VmOtherAnswer) second =
        vm_other_answer_ref(vm_document_get_other_answer(document, next));
    g_assert_true(second != first);
    g_assert_true(vm_document_get_other_answer(document, rank) == first);
    g_assert_true(vm_document_get_other_answer(document, next) == second);
    vm_document_set_label(document, (VmSpan){7600, 7900}, VM_LABEL_SILENT);
    g_assert_true(vm_document_get_other_answer(document, rank) != first);
    g_assert_true(vm_document_get_other_answer(document, next) == second);
}

static void test_analysing_again(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    vm_document_check(document, MISTAKE_2);
    vm_document_scale_pitch(document, (VmSpan){17600, 18400}, 2);
    VmReanalysis *again = vm_reanalyse(vm_document_get_state(document),
                                       (const char *[]){"pitch-range", "80:300", NULL}, NULL, NULL);
    g_autoptr(VmAnalysis) analysis = vm_analysis_ref(again->analysis);
    /* An edit made while the analysis ran. */
    vm_document_set_label(document, (VmSpan){22000, 22400}, VM_LABEL_SILENT);
    g_autoptr(VmProject) old = vm_project_copy(project_of(document));
    const int n_open = count_open(document);

    vm_document_adopt_analysis(document, again);
    const VmProject *now = project_of(document);
    assert_merged(now, old, analysis->labels, analysis->pitch);
    g_assert_cmpint(vm_labels_at(now->labels, 9000), ==, VM_LABEL_VOICED);
    g_assert_cmpfloat_with_epsilon(now->pitch->hz[270], 150, 2);
    g_assert_cmpfloat(now->settings->analysis.pitch_high_hz, ==, 300);
    g_assert_false(is_doubted(document, MISTAKE_1));
    g_assert_false(is_doubted(document, MISTAKE_2));

    vm_document_undo(document);
    assert_merged(now, old, old->labels, old->pitch);
    g_assert_cmpint(vm_settings_compare(now->settings, old->settings), ==, 0);
    g_assert_cmpint(count_open(document), ==, n_open);
    g_assert_cmpstr(vm_document_get_undo_name(document), ==, "Label Silent");
    vm_document_redo(document);
    assert_merged(now, old, analysis->labels, analysis->pitch);
}

static void test_failed_analysis_changes_nothing(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    const VmSnapshot *state = vm_document_get_state(document);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(vm_reanalyse(state, (const char *[]){"lean-voiced", "7", NULL}, NULL, NULL));
    g_assert_null(vm_reanalyse(state, (const char *[]){"lean-voiced", "1", NULL},
                               &(VmJob){.cancellable = cancellable}, NULL));
    g_assert_cmpfloat(state->project->settings->analysis.lean_voiced, ==, 0);
    g_assert_cmpint(vm_labels_at(state->project->labels, 9000), ==, VM_LABEL_UNVOICED);
}

static void test_a_long_pitch_shift_checks_nothing(void)
{
    g_autoptr(VmDocument) document = open_with_mistakes();
    const VmSpan all = {0, project_of(document)->n_samples};
    const int n_open = count_open(document);
    g_assert_true(vm_can_scale_pitch(project_of(document), all, 2));
    g_assert_false(vm_can_scale_pitch(project_of(document), all, 0.25));
    vm_document_scale_pitch(document, all, 2);
    g_assert_cmpint(count_open(document), ==, n_open);
    vm_document_scale_pitch(document, MISTAKE_1, 0.5);
    g_assert_cmpint(count_open(document), <, n_open);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/review/queue", test_queue);
    g_test_add_func("/review/minor-doubts", test_minor_doubts);
    g_test_add_func("/review/other-answer-is-kept", test_other_answer_is_kept_until_reached);
    g_test_add_func("/review/checked-doubts-leave-and-return",
                    test_checked_doubts_leave_and_return);
    g_test_add_func("/review/suggestions-mend-the-likeliest", test_suggestions_mend_the_likeliest);
    g_test_add_func("/review/analysing-again", test_analysing_again);
    g_test_add_func("/review/failed-analysis-changes-nothing",
                    test_failed_analysis_changes_nothing);
    g_test_add_func("/review/a-long-pitch-shift", test_a_long_pitch_shift_checks_nothing);
    g_test_add_func("/review/next-answer-is-kept-too", test_next_answer_is_kept_too);
    return g_test_run();
}
