#include "tests/support/documents.h"

#define RATE_HZ 16000
#define IN_VOWEL 8000
#define IN_HISS 14400

static const VmProject *project_of(VmDocument *document)
{
    return vm_document_get_state(document)->project;
}

static VmLabel label_at(VmDocument *document, gint64 sample)
{
    return vm_labels_at(project_of(document)->labels, sample);
}

static char *describe(VmDocument *document)
{
    const VmProject *project = project_of(document);
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < vm_labels_get_n_stretches(project->labels); i++) {
        const VmStretch *stretch = &vm_labels_get_stretches(project->labels)[i];
        g_string_append_printf(text, "%d %d %d, ", (int)stretch->span.end, stretch->label,
                               stretch->state);
    }
    for (gint64 i = 0; i < project->pitch->n_frames; i++)
        g_string_append_printf(text, "%a %d, ", project->pitch->hz[i], project->pitch->states[i]);
    g_string_append_printf(text, "%d", project->settings->order);
    return g_string_free(text, FALSE);
}

static void make_edit(VmDocument *document, int which)
{
    const VmSpan hiss = vm_labels_segment_at(project_of(document)->labels, IN_HISS);
    if (which == 0)
        vm_document_set_label(document, (VmSpan){7000, 9000}, VM_LABEL_SILENT);
    else if (which == 1)
        vm_document_move_boundary(document, hiss.start, hiss.start - 500);
    else if (which == 2)
        vm_document_scale_pitch(document, (VmSpan){17000, 19000}, 64);
    else
        vm_document_set_settings(document, (const char *[]){"order", "12", NULL}, NULL);
}

static void test_each_edit_goes_there_and_back(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    for (int which = 0; which < 4; which++) {
        g_autofree char *before = describe(document);
        make_edit(document, which);
        g_autofree char *after = describe(document);
        g_assert_cmpstr(before, !=, after);
        vm_document_undo(document);
        g_autofree char *undone = describe(document);
        g_assert_cmpstr(undone, ==, before);
        vm_document_redo(document);
        g_autofree char *redone = describe(document);
        g_assert_cmpstr(redone, ==, after);
    }
}

static void test_unchecking_undoes_checking(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    const VmSpan all = {0, project_of(document)->n_samples};
    make_edit(document, 0);
    vm_document_scale_pitch(document, all, 1.5);
    vm_document_restore_pitch(document, (VmSpan){IN_HISS, all.end});
    g_autofree char *before = describe(document);
    vm_document_check(document, all);
    g_autofree char *checked = describe(document);

    vm_document_uncheck(document, all);
    g_autofree char *unchecked = describe(document);
    g_assert_cmpstr(unchecked, ==, before);
    vm_document_undo(document);
    g_autofree char *undone = describe(document);
    g_assert_cmpstr(undone, ==, checked);
}

static void test_modified_follows_the_saved_state(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    g_assert_false(vm_document_is_modified(document));
    make_edit(document, 0);
    make_edit(document, 0);
    g_autoptr(VmSnapshot) saved = vm_snapshot_copy(vm_document_get_state(document));
    make_edit(document, 1);
    vm_document_mark_saved(document, saved, "phrase.vmark");
    g_assert_true(vm_document_is_modified(document));
    vm_document_undo(document);
    g_assert_false(vm_document_is_modified(document));

    /* The repeated edit changed nothing, so it left no step. */
    vm_document_undo(document);
    g_assert_null(vm_document_get_undo_name(document));
    make_edit(document, 2);
    g_assert_true(vm_document_is_modified(document));
    g_assert_null(vm_document_get_redo_name(document));
}

static void test_a_drag_is_one_step(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    g_autofree char *before = describe(document);
    const VmSpan hiss = vm_labels_segment_at(project_of(document)->labels, IN_HISS);
    vm_document_begin_gesture(document);
    g_assert_cmpint(vm_document_move_boundary(document, hiss.start, hiss.end + 4000), ==, hiss.end);
    g_assert_cmpint(label_at(document, IN_HISS), ==, VM_LABEL_VOICED);
    vm_document_move_boundary(document, hiss.start, IN_VOWEL);
    vm_document_end_gesture(document, TRUE);
    g_assert_cmpint(label_at(document, IN_HISS), ==, VM_LABEL_UNVOICED);
    g_assert_cmpint(label_at(document, IN_VOWEL), ==, VM_LABEL_UNVOICED);

    g_assert_cmpint(vm_document_undo(document).start, ==, IN_VOWEL);
    g_autofree char *undone = describe(document);
    g_assert_cmpstr(undone, ==, before);
}

static void test_a_project_reopens_whole(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    for (int which = 0; which < 4; which++)
        make_edit(document, which);
    g_autofree char *path = test_document_path("phrase.vmark");
    g_assert_true(vm_snapshot_save(vm_document_get_state(document), path, NULL));
    g_autoptr(VmDocument) reopened = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_autofree char *saved = describe(document);
    g_autofree char *found = describe(reopened);
    g_assert_cmpstr(found, ==, saved);

    /* A new pitch range changes what is automatic, and nothing that a person decided. */
    g_autoptr(VmDocument) bounded = vm_document_open(
        path, &(VmOpenOptions){.overrides = (const char *[]){"pitch-range", "200:400", NULL}}, NULL,
        NULL, NULL);
    g_assert_cmpint(label_at(bounded, IN_VOWEL), ==, VM_LABEL_SILENT);
    g_assert_cmpfloat(vm_pitch_track_at(project_of(bounded)->pitch, 1.125), ==, VM_PITCH_MAX_HZ);
    g_assert_cmpfloat(vm_pitch_track_at(project_of(bounded)->pitch, 1.4), >=, 200);
}

static void test_inputs_are_never_overwritten(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    const VmSnapshot *state = vm_document_get_state(document);
    g_autofree char *recording = test_document_path("./recording.wav");
    g_autofree char *project = test_document_path("phrase.vmark");
    g_assert_true(vm_snapshot_save(state, project, NULL));
    vm_document_mark_saved(document, state, project);

    g_assert_false(vm_snapshot_save(state, recording, NULL));
    g_assert_false(vm_snapshot_export_sound(state, NULL, recording, NULL, NULL, NULL));
    g_assert_false(vm_snapshot_export(state, vm_export_get_format(0), project, NULL, NULL, NULL));
    g_autoptr(VmDocument) reopened = vm_document_open(project, NULL, NULL, NULL, NULL);
    g_assert_nonnull(reopened);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/document/each-edit-goes-there-and-back", test_each_edit_goes_there_and_back);
    g_test_add_func("/document/unchecking-undoes-checking", test_unchecking_undoes_checking);
    g_test_add_func("/document/modified-follows-saving", test_modified_follows_the_saved_state);
    g_test_add_func("/document/a-drag-is-one-step", test_a_drag_is_one_step);
    g_test_add_func("/document/a-project-reopens-whole", test_a_project_reopens_whole);
    g_test_add_func("/document/inputs-are-never-overwritten", test_inputs_are_never_overwritten);
    return g_test_run();
}
