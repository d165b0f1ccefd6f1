/* A project is analysed, and its marks are made, only where the purpose or a change needs it. */
#include "core/base/error.h"
#include "tests/support/files.h"
#include "tests/support/scores.h"
#include "tests/support/whole.h"

#include <glib/gstdio.h>

#define RATE_HZ 16000
#define ANALYSING "Listening for pitch"
#define MARKING "Finding pulses"

/* piece.vmark has a clip of its own, and one from take.vmark, a copy of it. */
typedef struct {
    TestFolder *folder;
    const char *piece;
    const char *take;
    const char *recording;
    GHashTable *stages;
    GPtrArray *notices;
} Fixture;

static void on_progress(const char *stage, double fraction, gpointer stages)
{
    g_hash_table_add(stages, (gpointer)stage);
}

static VmDocument *open_piece(Fixture *f, VmOpenOptions options, GError **error)
{
    g_hash_table_remove_all(f->stages);
    g_ptr_array_set_size(f->notices, 0);
    const VmJob job = {.progress = on_progress, .progress_data = f->stages};
    return vm_document_open(f->piece, &options, f->notices, &job, error);
}

static gboolean was_done(const Fixture *f, const char *stage)
{
    return g_hash_table_contains(f->stages, stage);
}

static void save(VmDocument *document, const char *path)
{
    g_assert_true(vm_snapshot_save_over(vm_document_get_state(document), path, NULL));
}

static void set_up(Fixture *f, gconstpointer data)
{
    f->folder = test_folder_new();
    f->piece = test_path(f->folder, "piece.vmark");
    f->take = test_path(f->folder, "take.vmark");
    f->recording = test_path(f->folder, "piece.wav");
    f->stages = g_hash_table_new(g_str_hash, g_str_equal);
    f->notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    g_assert_true(test_write_whole(phrase, f->recording, NULL, NULL));
    g_autoptr(VmDocument) piece = vm_document_open(f->recording, NULL, NULL, NULL, NULL);
    save(piece, f->take);
    test_document_add_clip(piece, test_clip_make(0, 0.4, VM_OWN_PITCH), "own", NULL);
    test_document_add_clip(piece, test_clip_make(1, 0.4, VM_OWN_PITCH), "guest", f->take);
    save(piece, f->piece);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    g_ptr_array_unref(f->notices);
    g_hash_table_unref(f->stages);
    test_folder_free(f->folder);
}

static void test_stages(Fixture *f, gconstpointer data)
{
    for (VmOpenPurpose purpose = VM_OPEN_TO_REVIEW; purpose <= VM_OPEN_TO_AMEND; purpose++) {
        const char *const overrides[] = {"transpose", "3", "order", "20", NULL};
        g_autoptr(VmDocument) document =
            open_piece(f, (VmOpenOptions){.overrides = overrides, .purpose = purpose}, NULL);
        g_assert_nonnull(document);
        g_assert_cmpint(was_done(f, ANALYSING), ==, purpose == VM_OPEN_TO_REVIEW);
        g_assert_cmpint(was_done(f, MARKING), ==, purpose != VM_OPEN_TO_AMEND);
    }
}

/* Returns the project file that some edits leave. */
static char *amend(Fixture *f, VmOpenOptions options)
{
    g_autoptr(VmDocument) document = open_piece(f, options, NULL);
    vm_document_set_label(document, (VmSpan){RATE_HZ / 10, RATE_HZ / 5}, VM_LABEL_UNVOICED);
    vm_document_scale_pitch(document, (VmSpan){0, RATE_HZ / 2}, 2);
    const char *path = test_path(f->folder, "amended.vmark");
    save(document, path);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void assert_amended_alike(Fixture *f, VmOpenOptions options, gboolean analyses)
{
    g_autofree char *expected = amend(f, options);
    options.purpose = VM_OPEN_TO_AMEND;
    g_autofree char *found = amend(f, options);
    g_assert_cmpstr(found, ==, expected);
    g_assert_cmpint(was_done(f, ANALYSING), ==, analyses);
}

static void test_same_project(Fixture *f, gconstpointer data)
{
    assert_amended_alike(f, (VmOpenOptions){0}, FALSE);
    const char *const overrides[] = {"pitch-range", "200:400", NULL};
    assert_amended_alike(f, (VmOpenOptions){.overrides = overrides}, TRUE);
}

static void assert_refused(Fixture *f, VmError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(open_piece(f, (VmOpenOptions){.purpose = VM_OPEN_TO_AMEND}, &error));
    g_assert_error(error, VM_ERROR, (int)code);
}

static void test_changes_are_noticed(Fixture *f, gconstpointer data)
{
    g_assert_cmpint(g_remove(f->take), ==, 0);
    g_object_unref(open_piece(f, (VmOpenOptions){.purpose = VM_OPEN_TO_AMEND}, NULL));
    g_assert_cmpuint(f->notices->len, ==, 1);
    g_assert_nonnull(strstr(f->notices->pdata[0], "take.vmark"));

    g_autoptr(VmSound) other = test_phrase_new(2 * RATE_HZ);
    g_assert_true(test_write_whole(other, f->recording, NULL, NULL));
    assert_refused(f, VM_ERROR_RECORDING_CHANGED);
    assert_amended_alike(f, (VmOpenOptions){.accept_changed = TRUE}, TRUE);

    g_assert_cmpint(g_remove(f->recording), ==, 0);
    assert_refused(f, VM_ERROR_RECORDING_MISSING);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add("/open/stages", Fixture, NULL, set_up, test_stages, tear_down);
    g_test_add("/open/same-project", Fixture, NULL, set_up, test_same_project, tear_down);
    g_test_add("/open/changes-are-noticed", Fixture, NULL, set_up, test_changes_are_noticed,
               tear_down);
    return g_test_run();
}
