#include "core/base/error.h"
#include "core/document/drafter.h"
#include "tests/support/conditions.h"
#include "tests/support/documents.h"
#include "tests/support/whole.h"

#include <glib/gstdio.h>

#define RATE_HZ 16000
#define CORRECTED ((VmSpan){7000, 9000})

typedef struct {
    int n_reports;
    gboolean failing;
} Status;

static void on_status(const GError *error, gpointer data)
{
    Status *status = data;
    status->n_reports++;
    status->failing = error != NULL;
}

static VmDocument *corrected_document(void)
{
    VmDocument *document = test_document_new_phrase(RATE_HZ, "");
    vm_document_set_label(document, CORRECTED, VM_LABEL_SILENT);
    return document;
}

static char *save(VmDocument *document)
{
    char *path = test_document_path("phrase.vmark");
    g_assert_true(vm_snapshot_save(vm_document_get_state(document), path, NULL));
    vm_document_mark_saved(document, vm_document_get_state(document), path);
    return path;
}

static VmLabel label_at(VmDocument *document, double time_s)
{
    const VmProject *project = vm_document_get_state(document)->project;
    return vm_labels_at(project->labels, llround(time_s * project->rate_hz));
}

static guint count_offered(void)
{
    g_autoptr(GPtrArray) drafts = vm_drafts_find();
    return drafts->len;
}

/* Whether a draft is on disk, be it locked or not. */
static gboolean draft_exists(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "voicemark", "drafts", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    const char *name = listing ? g_dir_read_name(listing) : NULL;
    g_autofree char *note = g_build_filename(folder, name, "origin", NULL);
    return name && g_file_test(note, G_FILE_TEST_EXISTS);
}

static void wait_for_draft(gboolean wanted)
{
    while (draft_exists() != wanted)
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(1000);
}

static void test_a_draft_follows_the_unsaved_work(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    Status status = {0};
    VmDrafter *drafter = vm_drafter_new(document, NULL, on_status, &status);

    /* Edits that never pause must not put the draft off. */
    for (int step = 0; !draft_exists(); step++) {
        vm_document_set_label(document, CORRECTED, step % VM_N_LABELS);
        g_main_context_iteration(NULL, FALSE);
        g_usleep(10000);
    }
    g_assert_cmpuint(count_offered(), ==, 0);
    g_free(save(document));
    wait_for_draft(FALSE);
    vm_document_undo(document);
    wait_for_draft(TRUE);
    vm_drafter_free(drafter, FALSE);
    g_assert_false(draft_exists());
    g_assert_cmpint(status.n_reports, ==, 0);
}

static VmDocument *abandon_and_restore(VmDocument *document, const char *origin)
{
    vm_drafter_free(vm_drafter_new(document, NULL, on_status, NULL), TRUE);
    g_autoptr(GPtrArray) drafts = vm_drafts_find();
    g_assert_cmpuint(drafts->len, ==, 1);
    g_assert_cmpuint(count_offered(), ==, 0);
    g_assert_true(g_str_has_suffix(vm_draft_get_origin(drafts->pdata[0]), origin));
    VmDocument *restored = vm_draft_open(drafts->pdata[0], &(VmOpenOptions){0}, NULL, NULL, NULL);
    g_assert_true(vm_document_is_modified(restored));
    vm_draft_discard(g_ptr_array_steal_index(drafts, 0));
    return restored;
}

static void test_a_draft_is_offered_back(void)
{
    g_autoptr(VmDocument) document = corrected_document();
    g_autoptr(VmDocument) never_saved = abandon_and_restore(document, "/recording.wav");
    g_assert_null(vm_document_get_state(never_saved)->project_path);
    g_assert_cmpint(label_at(never_saved, 0.5), ==, VM_LABEL_SILENT);

    g_autofree char *path = save(document);
    vm_document_set_label(document, CORRECTED, VM_LABEL_UNVOICED);
    g_autoptr(VmDocument) restored = abandon_and_restore(document, "/phrase.vmark");
    g_assert_cmpstr(vm_document_get_state(restored)->project_path, ==, path);
    g_assert_cmpint(label_at(restored, 0.5), ==, VM_LABEL_UNVOICED);
    g_assert_true(vm_snapshot_save(vm_document_get_state(restored), path, NULL));
}

static void test_a_failed_draft_is_reported(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    Status status = {0};
    VmDrafter *drafter = vm_drafter_new(document, NULL, on_status, &status);
    test_set_disk_full(TRUE);
    vm_document_set_label(document, CORRECTED, VM_LABEL_SILENT);
    while (status.n_reports == 0)
        g_main_context_iteration(NULL, TRUE);
    test_set_disk_full(FALSE);
    g_assert_true(status.failing);

    vm_document_undo(document);
    while (status.n_reports == 1)
        g_main_context_iteration(NULL, TRUE);
    g_assert_false(status.failing);
    vm_drafter_free(drafter, FALSE);
}

static void test_anothers_save_is_not_overwritten(void)
{
    g_autoptr(VmDocument) ours = corrected_document();
    g_autofree char *path = save(ours);
    g_autoptr(VmDocument) theirs = vm_document_open(path, NULL, NULL, NULL, NULL);
    vm_document_set_label(theirs, CORRECTED, VM_LABEL_UNVOICED);
    g_free(save(theirs));

    g_autoptr(GError) error = NULL;
    g_assert_false(vm_snapshot_save(vm_document_get_state(ours), path, &error));
    g_assert_error(error, VM_ERROR, VM_ERROR_PROJECT_CHANGED);
    g_autoptr(VmDocument) kept = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_assert_cmpint(label_at(kept, 0.5), ==, VM_LABEL_UNVOICED);
    g_assert_true(vm_snapshot_save_over(vm_document_get_state(ours), path, NULL));
}

static void assert_refused(const char *path, const VmOpenOptions *options, VmError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_document_open(path, options, NULL, NULL, &error));
    g_assert_error(error, VM_ERROR, (int)code);
}

static void test_a_recording_is_located_again(void)
{
    g_autoptr(VmDocument) document = corrected_document();
    g_autofree char *path = save(document);
    g_autofree char *old_name = test_document_path("recording.wav");
    g_autofree char *new_name = test_document_path("renamed.wav");
    g_assert_cmpint(g_rename(old_name, new_name), ==, 0);
    assert_refused(path, &(VmOpenOptions){0}, VM_ERROR_RECORDING_MISSING);

    g_autoptr(VmDocument) located =
        vm_document_open(path, &(VmOpenOptions){.recording = new_name}, NULL, NULL, NULL);
    g_assert_true(vm_document_is_modified(located));
    g_free(save(located));
    g_autoptr(VmDocument) reopened = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_assert_cmpint(label_at(reopened, 0.5), ==, VM_LABEL_SILENT);
}

static void test_a_changed_recording_needs_accepting(void)
{
    g_autoptr(VmDocument) document = corrected_document();
    g_autofree char *path = save(document);
    g_autofree char *recording = test_document_path("recording.wav");
    g_autoptr(VmSound) touched = test_phrase_new(RATE_HZ);
    touched->samples[100] += 1e-6F;
    g_assert_true(test_write_whole(touched, recording, NULL, NULL));
    assert_refused(path, &(VmOpenOptions){0}, VM_ERROR_RECORDING_CHANGED);

    g_autoptr(VmSound) longer = test_vowel_new(44100, 2.5, TEST_VOWEL_A, 200);
    g_assert_true(test_write_whole(longer, recording, NULL, NULL));
    g_autoptr(VmDocument) accepted =
        vm_document_open(path, &(VmOpenOptions){.accept_changed = TRUE}, NULL, NULL, NULL);
    g_assert_cmpint(label_at(accepted, 0.5), ==, VM_LABEL_SILENT);
    g_assert_cmpint(label_at(accepted, 0.6), ==, VM_LABEL_VOICED);
    g_assert_cmpint(label_at(accepted, 2.2), ==, VM_LABEL_VOICED);
    g_free(save(accepted));
    g_autoptr(VmDocument) reopened = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_assert_cmpfloat_with_epsilon(
        vm_pitch_track_at(vm_document_get_state(reopened)->project->pitch, 2.2), 200, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/drafts/follow-the-unsaved-work", test_a_draft_follows_the_unsaved_work);
    g_test_add_func("/drafts/offered-back", test_a_draft_is_offered_back);
    g_test_add_func("/drafts/failure-is-reported", test_a_failed_draft_is_reported);
    g_test_add_func("/saving/anothers-save-is-kept", test_anothers_save_is_not_overwritten);
    g_test_add_func("/recording/located-again", test_a_recording_is_located_again);
    g_test_add_func("/recording/changed-needs-accepting", test_a_changed_recording_needs_accepting);
    return g_test_run();
}
