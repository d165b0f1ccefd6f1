#include "tests/support/files.h"
#include "tests/support/scores.h"
#include "tests/support/whole.h"

#include <glib/gstdio.h>

#define RATE_HZ 16000
#define TAKE_RATE_HZ 44100
#define TAKE_PITCH_HZ 210

/* piece.vmark has a clip of its own from 0 s, and one from take.vmark from 1 s. */
typedef struct {
    TestFolder *folder;
    const char *piece;
    const char *take;
    const char *take_recording;
    GPtrArray *notices;
} Fixture;

static VmDocument *open_noting(Fixture *f, const char *path, gboolean accepts)
{
    g_autoptr(GError) error = NULL;
    g_ptr_array_set_size(f->notices, 0);
    VmDocument *document = vm_document_open(path, &(VmOpenOptions){.accept_changed = accepts},
                                            f->notices, NULL, &error);
    g_assert_no_error(error);
    return document;
}

static void save(VmDocument *document, const char *path)
{
    g_assert_true(vm_snapshot_save_over(vm_document_get_state(document), path, NULL));
}

/* Silence, and then from 0.3 s a vowel. */
static void record_take(Fixture *f, double pitch_hz)
{
    g_autoptr(VmSound) sound = vm_sound_new(TAKE_RATE_HZ, TAKE_RATE_HZ);
    test_add_vowel(sound, test_span(sound, 0.3, 0.9), TEST_VOWEL_I, pitch_hz, pitch_hz, 0.1);
    g_assert_true(test_write_whole(sound, f->take_recording, NULL, NULL));
}

static void make_take(Fixture *f, double pitch_hz)
{
    record_take(f, pitch_hz);
    g_autoptr(VmDocument) take = open_noting(f, f->take_recording, FALSE);
    VmTier *words = vm_tier_new("words", FALSE);
    vm_tier_append(words, 0.3, 0.9, "see");
    g_ptr_array_add(vm_document_get_state(take)->project->tiers, words);
    save(take, f->take);
}

static void set_up(Fixture *f, gconstpointer data)
{
    f->folder = test_folder_new();
    f->piece = test_path(f->folder, "piece.vmark");
    f->take = test_path(f->folder, "take.vmark");
    f->take_recording = test_path(f->folder, "take.wav");
    f->notices = g_ptr_array_new_with_free_func(g_free);
    make_take(f, TAKE_PITCH_HZ);
    g_autoptr(VmDocument) piece = test_document_new_phrase(RATE_HZ, "");
    test_document_add_clip(piece, test_clip_make(0, 0.4, VM_OWN_PITCH), "own", NULL);
    test_document_add_clip(piece, test_clip_make(1, 0.4, VM_OWN_PITCH), "guest", f->take);
    save(piece, f->piece);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    g_ptr_array_unref(f->notices);
    test_folder_free(f->folder);
}

static void assert_take_sings(VmDocument *document, double pitch_hz)
{
    g_autoptr(VmSound) sound = test_document_render_score(document);
    const VmSpan span = test_span(sound, 1.05, 1.35);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sound, span, 140, 270), pitch_hz, 2);
    g_assert_cmpfloat_with_epsilon(test_db(test_rms(sound, span) / 0.1), 0, 2);
}

static void assert_notice(const Fixture *f, const char *text)
{
    g_assert_cmpuint(f->notices->len, ==, 1);
    test_assert_contains(f->notices->pdata[0], "take.vmark");
    test_assert_contains(f->notices->pdata[0], text);
}

static void test_another_rate(Fixture *f, gconstpointer data)
{
    g_autoptr(VmDocument) piece = open_noting(f, f->piece, FALSE);
    const VmSnapshot *state = vm_document_get_state(piece);
    g_assert_cmpuint(f->notices->len, ==, 0);
    g_assert_false(vm_document_is_modified(piece));
    assert_take_sings(piece, TAKE_PITCH_HZ);
    const VmLabels *labels = vm_arrangement_get_voice(state->arrangement, 1)->labels;
    g_assert_cmpint(ABS(vm_labels_segment_at(labels, RATE_HZ / 2).start - RATE_HZ * 3 / 10), <,
                    RATE_HZ / 50);
    g_assert_cmpstr(vm_tier_get(vm_snapshot_get_tiers(state, 0)->pdata[0], 0)->text, ==, "see");
    g_assert_cmpuint(vm_snapshot_get_tiers(state, VM_THIS_PROJECT)->len, ==, 0);
}

static void assert_silent_but_kept(Fixture *f, const char *cause)
{
    const char *before = test_read(f->folder, "piece.vmark");
    const char *out = test_path(f->folder, "out.wav");
    g_autoptr(VmDocument) piece = open_noting(f, f->piece, FALSE);
    const VmSnapshot *state = vm_document_get_state(piece);
    assert_notice(f, cause);
    save(piece, f->piece);
    g_assert_cmpstr(test_read(f->folder, "piece.vmark"), ==, before);

    g_autoptr(GError) error = NULL;
    g_assert_false(vm_snapshot_export_sound(state, NULL, out, NULL, NULL, &error));
    test_assert_contains(error->message, "take.vmark: ");
    test_assert_contains(error->message, "the clip at 1.000 s needs this take");
    g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));
    g_assert_true(
        vm_snapshot_export_sound(state, &(VmExcerpt){.part = "own"}, out, NULL, NULL, NULL));
    g_assert_true(vm_snapshot_export_sound(state, &(VmExcerpt){.range = {0, RATE_HZ / 2}}, out,
                                           NULL, NULL, NULL));
}

static void test_missing_project(Fixture *f, gconstpointer data)
{
    const char *away = test_path(f->folder, "away.vmark");
    g_assert_cmpint(g_rename(f->take, away), ==, 0);
    assert_silent_but_kept(f, "kept, but are silent");

    g_autoptr(VmDocument) piece = open_noting(f, f->piece, FALSE);
    const VmSnapshot *state = vm_document_get_state(piece);
    g_assert_cmpint(g_rename(away, f->take), ==, 0);
    g_autoptr(GPtrArray) takes =
        vm_snapshot_open_takes(state, state->project->score, NULL, NULL, NULL);
    vm_document_offer_takes(piece, takes);
    assert_take_sings(piece, TAKE_PITCH_HZ);
}

static void test_missing_recording(Fixture *f, gconstpointer data)
{
    g_assert_cmpint(g_remove(f->take_recording), ==, 0);
    assert_silent_but_kept(f, "recording is missing");
}

static void test_changed_recording(Fixture *f, gconstpointer data)
{
    record_take(f, 180);
    assert_silent_but_kept(f, "recording has changed");
}

static void test_changed_project(Fixture *f, gconstpointer data)
{
    make_take(f, 180);
    for (int i = 0; i < 2; i++) {
        g_autoptr(VmDocument) piece = open_noting(f, f->piece, FALSE);
        assert_notice(f, "another recording");
        assert_take_sings(piece, 180);
        save(piece, f->piece);
    }
    g_autoptr(VmDocument) accepted = open_noting(f, f->piece, TRUE);
    save(accepted, f->piece);
    g_autoptr(VmDocument) again = open_noting(f, f->piece, FALSE);
    g_assert_cmpuint(f->notices->len, ==, 0);
    assert_take_sings(again, 180);
}

static void test_takes_of_each_other(Fixture *f, gconstpointer data)
{
    g_autoptr(VmDocument) take = open_noting(f, f->take, FALSE);
    test_document_add_clip(take, test_clip_make(0, 0.4, 50), "a", f->piece);
    test_document_add_clip(take, test_clip_make(1, 0.4, VM_OWN_PITCH), "a", f->take);
    save(take, f->take);
    for (int i = 0; i < 2; i++) {
        g_autoptr(VmDocument) document = open_noting(f, i ? f->take : f->piece, FALSE);
        g_assert_cmpuint(f->notices->len, ==, 0);
        assert_take_sings(document, TAKE_PITCH_HZ);
    }
}

static void test_undo_needs_no_file(Fixture *f, gconstpointer data)
{
    g_autoptr(VmDocument) piece = open_noting(f, f->piece, FALSE);
    g_autoptr(VmScore) empty = vm_score_new();
    g_assert_true(vm_document_set_score(piece, empty, "Clear", NULL));
    g_assert_cmpint(g_remove(f->take), ==, 0);
    vm_document_undo(piece);
    assert_take_sings(piece, TAKE_PITCH_HZ);
}

static void test_no_output_replaces_a_take(Fixture *f, gconstpointer data)
{
    g_autoptr(VmDocument) piece = open_noting(f, f->piece, FALSE);
    const VmSnapshot *state = vm_document_get_state(piece);
    const char *const paths[] = {f->take, f->take_recording};
    for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
        GError *errors[3] = {NULL};
        vm_snapshot_save_over(state, paths[i], &errors[0]);
        vm_snapshot_export(state, vm_export_get_format(0), paths[i], NULL, NULL, &errors[1]);
        vm_snapshot_export_sound(state, NULL, paths[i], NULL, NULL, &errors[2]);
        for (gsize j = 0; j < G_N_ELEMENTS(errors); j++) {
            g_assert_nonnull(errors[j]);
            test_assert_contains(errors[j]->message, "a take");
            g_error_free(errors[j]);
        }
    }
    g_autoptr(VmDocument) again = open_noting(f, f->piece, FALSE);
    assert_take_sings(again, TAKE_PITCH_HZ);
}

static void add(const char *path, void (*test)(Fixture *, gconstpointer))
{
    g_test_add(path, Fixture, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    add("/takes/another-rate", test_another_rate);
    add("/takes/missing-project", test_missing_project);
    add("/takes/missing-recording", test_missing_recording);
    add("/takes/changed-recording", test_changed_recording);
    add("/takes/changed-project", test_changed_project);
    add("/takes/of-each-other", test_takes_of_each_other);
    add("/takes/undo-needs-no-file", test_undo_needs_no_file);
    add("/takes/no-output-replaces-one", test_no_output_replaces_a_take);
    return g_test_run();
}
