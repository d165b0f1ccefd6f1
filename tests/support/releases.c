#include "tests/support/releases.h"

#include "tests/support/files.h"

VmDocument *test_release_open(const char *path)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    VmDocument *document = vm_document_open(path, NULL, notices, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(notices->len, ==, 0);
    g_assert_false(vm_document_is_modified(document));
    return document;
}

const char *test_release_path(int version, const char *name)
{
    g_autofree char *folder = g_strdup_printf("version-%d", version);
    return g_test_get_filename(G_TEST_DIST, "document", folder, name, NULL);
}

void test_assert_settings(const VmProject *project, const char *pairs)
{
    g_auto(GStrv) words = g_strsplit(pairs, " ", -1);
    for (char **word = words; *word; word += 2) {
        g_autofree char *value = vm_settings_dup_value(project->settings, word[0]);
        g_assert_cmpstr(value, ==, word[1]);
    }
}

static char *dup_stretches(const VmLabels *labels)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < vm_labels_get_n_stretches(labels); i++) {
        const VmStretch *stretch = &vm_labels_get_stretches(labels)[i];
        g_string_append_printf(text, "%c%c%d ", vm_label_letter(stretch->label),
                               *vm_state_name(stretch->state), (int)stretch->span.end);
    }
    return g_string_free(text, FALSE);
}

void test_assert_labels(const VmProject *project, const char *stretches)
{
    g_autofree char *found = dup_stretches(project->labels);
    g_assert_cmpstr(found, ==, stretches);
}

static void assert_same_pitch(const VmProject *a, const VmProject *b)
{
    g_assert_cmpfloat(a->typical_pitch_hz, ==, b->typical_pitch_hz);
    for (int i = 0; i < VM_N_PULSE_PHASES; i++)
        g_assert_cmpint(a->pulse_phases.degrees[i], ==, b->pulse_phases.degrees[i]);
    g_assert_cmpint(a->pitch->n_frames, ==, b->pitch->n_frames);
    for (gint64 i = 0; i < a->pitch->n_frames; i++) {
        g_assert_cmpfloat(a->pitch->hz[i], ==, b->pitch->hz[i]);
        g_assert_cmpint(a->pitch->states[i], ==, b->pitch->states[i]);
    }
}

void test_assert_saved_whole(VmDocument *document)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_path(folder, "again.vmark");
    const VmSnapshot *state = vm_document_get_state(document);
    g_assert_true(vm_snapshot_save(state, path, NULL));

    g_autoptr(VmDocument) again = test_release_open(path);
    const VmProject *before = state->project;
    const VmProject *after = vm_document_get_state(again)->project;
    g_autofree char *stretches = dup_stretches(before->labels);
    g_assert_cmpstr(after->recording_path, ==, before->recording_path);
    g_assert_cmpstr(after->checksum, ==, before->checksum);
    g_assert_cmpint(vm_settings_compare(after->settings, before->settings), ==, 0);
    test_assert_labels(after, stretches);
    assert_same_pitch(after, before);
    g_assert_true(vm_tiers_equal(after->tiers, before->tiers));
    g_assert_true(vm_score_equal(after->score, before->score));
}
