/* Knowing a project's recording again. The projects in cut-short/ were saved by release 1.0, which
 * read only the start of their recordings. They must not be saved anew. */
#include "core/base/error.h"
#include "core/document/document.h"
#include "core/formats/project/project-file.h"
#include "tests/support/files.h"
#include "tests/support/signals.h"
#include "tests/support/whole.h"

#define RATE_HZ 16000
#define WHOLE_S 2

typedef struct {
    TestFolder *folder;
    const char *path;
    GPtrArray *notices;
    VmDocument *document;
} Rig;

static void set_up(Rig *rig, gconstpointer data)
{
    rig->folder = test_folder_new();
    rig->path = test_path(rig->folder, "p.vmark");
    rig->notices = g_ptr_array_new_with_free_func(g_free);
}

static void tear_down(Rig *rig, gconstpointer data)
{
    g_clear_object(&rig->document);
    g_ptr_array_unref(rig->notices);
    test_folder_free(rig->folder);
}

static const char *get_input(const char *name)
{
    return g_test_get_filename(G_TEST_DIST, "formats/sound/inputs", name, NULL);
}

static const VmProject *open_path(Rig *rig, const char *path, const VmOpenOptions *options)
{
    g_autoptr(GError) error = NULL;
    g_clear_object(&rig->document);
    g_ptr_array_set_size(rig->notices, 0);
    rig->document = vm_document_open(path, options, rig->notices, NULL, &error);
    g_assert_no_error(error);
    return vm_document_get_state(rig->document)->project;
}

static void assert_last_notice(const Rig *rig, const char *part)
{
    g_assert_cmpuint(rig->notices->len, >, 0);
    test_assert_contains(rig->notices->pdata[rig->notices->len - 1], part);
}

static void store(Rig *rig, const VmProject *project)
{
    g_assert_true(vm_project_file_write(project, rig->path, NULL));
}

static void assert_changed(Rig *rig)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_document_open(rig->path, NULL, NULL, NULL, &error));
    g_assert_error(error, VM_ERROR, VM_ERROR_RECORDING_CHANGED);
}

/* As if another machine had decoded the recording. */
static void spoil_checksum(VmProject *project)
{
    char *digit = project->checksum + strlen(project->checksum) - 1;
    *digit = *digit == '0' ? '1' : '0';
}

static void assert_kept_and_whole(const VmProject *old, const VmProject *now)
{
    g_assert_cmpint(old->n_samples, <, WHOLE_S * RATE_HZ);
    g_assert_cmpint(now->n_samples, >=, WHOLE_S * RATE_HZ);
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(VmStretch));
    vm_labels_copy_span(now->labels, (VmSpan){0, old->n_samples}, kept);
    g_assert_cmpmem(kept->data, kept->len * sizeof(VmStretch), vm_labels_get_stretches(old->labels),
                    vm_labels_get_n_stretches(old->labels) * sizeof(VmStretch));
    const gsize n_frames = old->pitch->n_frames;
    g_assert_cmpmem(now->pitch->hz, n_frames * sizeof(float), old->pitch->hz,
                    n_frames * sizeof(float));
    g_assert_cmpmem(now->pitch->states, n_frames, old->pitch->states, n_frames);
    g_assert_true(vm_tiers_equal(now->tiers, old->tiers));
    g_assert_cmpint(vm_labels_at(now->labels, RATE_HZ / 4), ==, VM_LABEL_UNVOICED);
    g_assert_cmpfloat(vm_pitch_track_at(now->pitch, 0.375), ==, 300);

    const double gained_s = 1.7;
    g_assert_cmpint(vm_labels_at(now->labels, (gint64)(gained_s * RATE_HZ)), ==, VM_LABEL_VOICED);
    g_assert_cmpfloat_with_epsilon(vm_pitch_track_at(now->pitch, gained_s), old->typical_pitch_hz,
                                   8);
}

static void test_cut_short(Rig *rig, gconstpointer name)
{
    const char *path = g_test_get_filename(G_TEST_DIST, "document/cut-short", name, NULL);
    g_autoptr(VmProject) old = vm_project_file_read(path, NULL);
    const VmProject *now = open_path(rig, path, NULL);
    assert_kept_and_whole(old, now);
    assert_last_notice(rig, "it now has all 2.0");
    g_assert_true(vm_document_is_modified(rig->document));

    store(rig, now);
    assert_kept_and_whole(old, open_path(rig, rig->path, NULL));
    g_assert_false(vm_document_is_modified(rig->document));

    spoil_checksum(old);
    store(rig, old);
    if (g_str_has_suffix(old->recording_path, ".wav"))
        assert_changed(rig);
    else
        assert_kept_and_whole(old, open_path(rig, rig->path, NULL));
}

static void test_known_by_its_bytes(Rig *rig, gconstpointer data)
{
    g_autoptr(VmProject) project = vm_project_copy(open_path(rig, get_input("joined.mp3"), NULL));
    spoil_checksum(project);
    store(rig, project);
    open_path(rig, rig->path, NULL);
    g_assert_cmpuint(rig->notices->len, ==, 0);
    g_assert_false(vm_document_is_modified(rig->document));

    project->file_checksum[0] = 'X';
    store(rig, project);
    assert_changed(rig);
}

static void test_old_project_elsewhere(Rig *rig, gconstpointer data)
{
    const char *recording = test_path(rig->folder, "a.mp3");
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    g_assert_true(test_write_whole(phrase, recording, NULL, NULL));
    g_autoptr(VmProject) project = vm_project_copy(open_path(rig, recording, NULL));
    g_clear_pointer(&project->file_checksum, g_free);
    store(rig, project);
    g_assert_nonnull(open_path(rig, rig->path, NULL)->file_checksum);
    g_assert_false(vm_document_is_modified(rig->document));

    spoil_checksum(project);
    store(rig, project);
    open_path(rig, rig->path, NULL);
    assert_last_notice(rig, "the labels and pitch fit it");

    g_autoptr(VmSound) other = test_vowel_new(RATE_HZ, TEST_PHRASE_END_S, TEST_VOWEL_A, 200);
    g_assert_cmpint(other->n_samples, ==, phrase->n_samples);
    g_assert_true(test_write_whole(other, recording, NULL, NULL));
    assert_changed(rig);
}

/* Saves the project as if its recording had been decoded to another length. */
static void store_with_length(Rig *rig, const char *recording, gint64 n_samples)
{
    g_autoptr(VmProject) project = vm_project_copy(open_path(rig, recording, NULL));
    vm_labels_unref(project->labels);
    vm_pitch_track_unref(project->pitch);
    project->n_samples = n_samples;
    project->labels = vm_labels_new(n_samples);
    project->pitch = vm_pitch_track_new(vm_count_frames(n_samples, RATE_HZ));
    store(rig, project);
}

static void test_other_decoder(Rig *rig, gconstpointer data)
{
    const gint64 n_samples = (gint64)WHOLE_S * RATE_HZ;
    for (int padding = -1000; padding <= 1000; padding += 2000) {
        store_with_length(rig, get_input("chained.ogg"), n_samples + padding);
        open_path(rig, rig->path, NULL);
        g_assert_cmpint(vm_document_get_state(rig->document)->sound->n_samples, ==,
                        n_samples + padding);
        g_assert_false(vm_document_is_modified(rig->document));
    }
    store_with_length(rig, get_input("chained.ogg"), 2 * n_samples);
    assert_changed(rig);
}

static void test_source(Rig *rig, gconstpointer data)
{
    const char *const overrides[] = {"source", get_input("size-zero.wav"), NULL};
    open_path(rig, get_input("chained.ogg"), &(VmOpenOptions){.overrides = overrides});
    assert_last_notice(rig, "size-zero.wav: the file’s header was never finished; all 2.00 s");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    static const char *const projects[] = {"vbr-no-xing.vmark", "joined.vmark", "chained.vmark",
                                           "size-stale.vmark"};
    for (gsize i = 0; i < G_N_ELEMENTS(projects); i++) {
        g_autofree char *path = g_strconcat("/recording/cut-short/", projects[i], NULL);
        g_test_add(path, Rig, projects[i], set_up, test_cut_short, tear_down);
    }
    g_test_add("/recording/known-by-its-bytes", Rig, NULL, set_up, test_known_by_its_bytes,
               tear_down);
    g_test_add("/recording/old-project-elsewhere", Rig, NULL, set_up, test_old_project_elsewhere,
               tear_down);
    g_test_add("/recording/other-decoder", Rig, NULL, set_up, test_other_decoder, tear_down);
    g_test_add("/recording/source", Rig, NULL, set_up, test_source, tear_down);
    return g_test_run();
}
