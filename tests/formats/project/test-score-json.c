#include "core/base/error.h"
#include "core/formats/project/project-file.h"
#include "tests/support/conditions.h"

#include <glib/gstdio.h>

static const char sample[] =
    "{\"format\": \"voicemark-project\", \"version\": 2,\n"
    " \"recording\": {\"path\": \"a.wav\", \"checksum\": \"x\", \"rate_hz\": 8000,\n"
    "                 \"n_samples\": 80},\n"
    " \"settings\": {}, \"labels\": [[0, 80, \"automatic\", \"V\"]],\n"
    " \"pitch\": {\"typical_hz\": 120, \"frames_per_s\": 200,\n"
    "   \"states\": [[0, 2, \"automatic\"]], \"hz\": [100, 110]},\n"
    " \"score\": {\n"
    "   \"grid\": {\"tempo_bpm\": 92.5, \"beats_per_bar\": 3, \"steps_per_beat\": 4,\n"
    "            \"scale_root\": 9, \"scale\": [0, 3, 7]},\n"
    "   \"parts\": [{\"name\": \"High\", \"solo\": true}, {\"name\": \"Low\", \"muted\": true}],\n"
    "   \"takes\": [{\"path\": \"takes/b.vmark\", \"checksum\": \"y\"}],\n"
    "   \"syllables\": [[0, 0.004], [0.004, 0.01]],\n"
    "   \"clips\": [[2, 1, 0.5, 0.25, 60.5, -6, 0.75, 1, 0, [0, -1, 0.2, 0]],\n"
    "             [0, 0.5, 0, 0.01, null, 0, 0, 0, null]]}}\n";

typedef struct {
    const char *name;
    const char *old;
    const char *new;
    const char *cause;
} Damage;

static const Damage damages[] = {
    {"tempo_bpm", "92.5", "0", "'tempo_bpm' is 0"},
    {"bar", "bar\": 3", "bar\": 0", "'beats_per_bar' is 0"},
    {"root", "root\": 9", "root\": 12", "'scale_root' is 12"},
    {"scale", "[0, 3, 7]", "[0, 12]", "“scale” is 12"},
    {"no-scale", "[0, 3, 7]", "[]", "“scale” has no notes"},
    {"same-part", "Low", "High", "row 2 of “parts”: an earlier part has the same name"},
    {"solo", "true", "null", "“solo” must be true or false"},
    {"take-path", "takes/b.vmark", "", "row 1 of “takes”: “path” is not a file name"},
    {"take-checksum", "\"y\"", "1", "“checksum” must be text"},
    {"syllables-overlap", "[0.004, 0.01]", "[0.003, 0.01]", "syllable 2 are out of order"},
    {"syllable-empty", "[0.004, 0.01]", "[0.004, 0.004]", "syllable 2 are out of order"},
    {"part", "0.75, 1, 0", "0.75, 2, 0", "row 1 of “clips”: there is no “part” 2"},
    {"take", "0.75, 1, 0", "0.75, 1, 1", "there is no “take” 1"},
    {"negative-part", "0.75, 1, 0", "0.75, -1, 0", "“part” is -1"},
    {"too-late", "[[2, 1,", "[[7200, 1,", "may last 7200 s at most"},
    {"note", "60.5", "200", "'note' is 200"},
    {"short-row", ", null, 0, 0, 0, null]", "]", "row 2 of “clips”: “gain” is missing"},
    {"bend-odd", "0.2, 0]", "0.2]", "“bend” is missing"},
    {"bend-empty", "[0, -1, 0.2, 0]", "[]", "“bend” is missing"},
    {"bend-order", "0.2, 0]", "-0.2, 0]", "the times of 'bend' are out of order"},
};

static VmProject *read_project(const char *path)
{
    g_autoptr(GError) error = NULL;
    VmProject *project = vm_project_file_read(path, &error);
    g_assert_no_error(error);
    return project;
}

static void test_written_by_hand(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmProject) project = read_project(test_write(folder, "a.vmark", sample));
    g_autoptr(VmScore) expected = vm_score_new();
    g_autoptr(VmCurve) bend = vm_curve_parse("0=-1,0.2=0", NULL);
    expected->grid = (VmGrid){92.5, 3, 4, 9, 0x89};
    vm_score_ensure_part(expected, "High");
    vm_score_ensure_part(expected, "Low");
    vm_score_get_part(expected, 0)->is_solo = vm_score_get_part(expected, 1)->is_muted = TRUE;
    vm_score_ensure_take(expected, test_path(folder, "takes/b.vmark"));
    vm_score_get_take(expected, 0)->checksum = g_strdup("y");
    expected->syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    g_array_append_vals(expected->syllables, (VmSyllable[]){{0, 0.004}, {0.004, 0.01}}, 2);
    vm_score_add_clip(expected, (VmClip){0, 0.5, 0, 0.01, .take = VM_THIS_PROJECT});
    vm_score_add_clip(expected, (VmClip){2, 1, 0.5, 0.25, 60.5, bend, -6, 0.75, 1, 0, 0});
    g_assert_true(vm_score_equal(project->score, expected));
}

static void fill(VmScore *score)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    while (score->clips->len < VM_MAX_CLIPS) {
        const VmBreakpoint points[] = {{-1e-5, 1e-300}, {g_rand_double(dice), -1.0 / 3}};
        g_autoptr(VmCurve) bend = g_rand_boolean(dice) ? vm_curve_new(points, 2) : NULL;
        VmClip clip = {.bend = bend, .part = g_rand_int_range(dice, 0, 3)};
        clip.at_s = g_rand_double_range(dice, 0, 7000);
        clip.duration_s = g_rand_double_range(dice, VM_MIN_CLIP_S, 3);
        clip.from_s = g_rand_double(dice);
        clip.to_s = g_rand_double(dice) * 1e-4;
        clip.note = g_rand_boolean(dice) ? g_rand_double_range(dice, 40, 80) : VM_OWN_PITCH;
        clip.gain_db = g_rand_double_range(dice, -20, 0);
        clip.pan = g_rand_double_range(dice, -1, 1);
        clip.take = g_rand_int_range(dice, VM_THIS_PROJECT, 2);
        vm_score_add_clip(score, clip);
    }
    vm_score_sort(score);
}

/* Saved in another folder, as a draft is. */
static void test_round_trip(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmProject) project = read_project(test_write(folder, "a.vmark", sample));
    vm_score_ensure_part(project->score, "l'été \"<&>\"\n\x1F 🎤");
    vm_score_ensure_take(project->score, test_path(folder, "latin-1 \xE9 %41.vmark"));
    fill(project->score);
    test_use_decimal_comma(folder);
    g_assert_cmpint(g_mkdir(test_path(folder, "drafts"), 0700), ==, 0);
    g_assert_true(vm_project_file_write(project, test_path(folder, "drafts/a.vmark"), NULL));
    g_autoptr(VmProject) back = read_project(test_path(folder, "drafts/a.vmark"));
    g_assert_true(vm_score_equal(back->score, project->score));

    g_autoptr(GString) text = g_string_new(test_read(folder, "drafts/a.vmark"));
    g_assert_nonnull(strstr(text->str, "\"../takes/b.vmark\""));
    g_assert_cmpuint(text->len, <, 200UL * VM_MAX_CLIPS);
    g_string_replace(text, "\"clips\": [", "\"clips\": [[],", 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_project_file_read(test_write(folder, "b.vmark", text->str), &error));
    test_assert_contains(error->message, "“clips” has more than the limit of 50000 rows");
}

/* No syllables at all is a decision, and not the same as leaving them to be found. */
static void test_without_clips(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_write(folder, "a.vmark", sample);
    g_autoptr(VmProject) project = read_project(path);
    vm_score_unref(project->score);
    project->score = vm_score_new();
    g_assert_true(vm_project_file_write(project, path, NULL));
    g_assert_null(strstr(test_read(folder, "a.vmark"), "\"score\""));

    project->score->syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    g_assert_true(vm_project_file_write(project, path, NULL));
    g_autoptr(VmProject) back = read_project(path);
    g_assert_true(vm_score_equal(back->score, project->score));
}

static void test_damage(gconstpointer data)
{
    const Damage *damage = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GString) text = g_string_new(sample);
    g_autoptr(GError) error = NULL;
    g_assert_cmpuint(g_string_replace(text, damage->old, damage->new, 1), ==, 1);
    g_assert_null(vm_project_file_read(test_write(folder, "a.vmark", text->str), &error));
    g_assert_error(error, VM_ERROR, VM_ERROR_INPUT);
    test_assert_contains(error->message, damage->cause);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/score-json/written-by-hand", test_written_by_hand);
    g_test_add_func("/score-json/without-clips", test_without_clips);
    for (gsize i = 0; i < G_N_ELEMENTS(damages); i++) {
        g_autofree char *path = g_strconcat("/score-json/damage/", damages[i].name, NULL);
        g_test_add_data_func(path, &damages[i], test_damage);
    }
    g_test_add_func("/score-round-trip", test_round_trip); /* last: it changes the locale */
    return g_test_run();
}
