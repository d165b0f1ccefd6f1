#include "core/base/error.h"
#include "core/formats/project/project-file.h"
#include "core/formats/text/json.h"
#include "tests/support/conditions.h"

#include <glib/gstdio.h>
#include <unistd.h>

/* 20 ms at 8 kHz. */
static const char sample[] =
    "{\"format\": \"voicemark-project\", \"version\": 1,\n"
    " \"recording\": {\"path\": \"takes/a.wav\", \"checksum\": \"x\", \"rate_hz\": 8000,\n"
    "                 \"n_samples\": 160},\n"
    " \"settings\": {\"order\": \"12\"},\n"
    " \"labels\": [[0, 50, \"automatic\", \"S\"], [50, 160, \"edited\", \"V\"]],\n"
    " \"pitch\": {\"typical_hz\": 120, \"frames_per_s\": 200,\n"
    "   \"states\": [[0, 3, \"automatic\"], [3, 4, \"checked\"]],\n"
    "   \"hz\": [100, 110.25, 1.2e2, 130.5]}}\n";

typedef struct {
    const char *name;
    const char *old;
    const char *new;
    const char *cause;
} Damage;

static const Damage damages[] = {
    {"other-json", "voicemark-project", "recipe", "this is not a Voicemark project"},
    {"newer", "\"version\": 1", "\"version\": 3",
     "version 3, and this release reads up to version 2"},
    {"no-version", "\"version\": 1", "\"version\": null", "no format version"},
    {"cut-off", "130.5]}}", "13", "the text is cut off"},
    {"two-values", "130.5]}}", "130.5]}} {}", "line 8: there is text outside"},
    {"syntax", "\"settings\":", "\"settings\"", "line 4: this is not valid JSON"},
    {"comment", "\"settings\"", "/* \" */", "line 4: a character that does not belong"},
    {"deep", "\"x\"", "[[[[[[[[[[[[[[[[0]]]]]]]]]]]]]]]]", "nested too deeply"},
    {"latin-1", "a.wav", "\xE9.wav", "not UTF-8"},
    {"no-path", "\"path\"", "\"road\"", "“path” is missing"},
    {"rate", "8000", "0", "“rate_hz” is 0, outside 8000 to 192000"},
    {"length", "160}", "1e18}", "“n_samples” is 1e+18"},
    {"fraction", "[50, 160", "[50.5, 160", "row 2 of “labels”: “start” must be a whole number"},
    {"gap", "[50, 160", "[51, 160", "does not start where the last one ended"},
    {"backwards", "[50, 160", "[50, 40", "does not end after its start"},
    {"short-labels", "[50, 160", "[50, 159", "“labels” ends before the recording does"},
    {"short-row", ", \"V\"]", "]", "“label” is missing"},
    {"label", "\"V\"", "\"\"", "must be V, U or S"},
    {"state", "\"checked\"", "\"maybe\"", "row 2 of “states”: the state must be"},
    {"short-pitch", "100, ", "", "“hz” has 3 values instead of 4"},
    {"pitch", "110.25", "0", "pitch frame 1: “hz” is 0"},
    {"pitch-type", "110.25", "\"high\"", "“hz” must be a number"},
    {"pulse-count", "120,", "120, \"pulse_degrees\": [1, 2],", "“pulse_degrees”"},
    {"pulse-range", "120,", "120, \"pulse_degrees\": [1, 2, 3, 4, 181],", "“pulse_degrees”"},
    {"setting-name", "\"order\"", "\"colour\"", "no setting “colour”"},
    {"setting-value", "\"12\"", "\"-1\"", "--order takes"},
    {"setting-type", "\"12\"", "[]", "“order” must be text"},
};

static VmProject *make_project(const char *recording_path)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    VmProject *project = g_new(VmProject, 1);
    *project = (VmProject){
        .recording_path = g_strdup(recording_path),
        .checksum = g_strdup("xxh128:0"),
        .rate_hz = 44100,
        .n_samples = 1000003,
        .typical_pitch_hz = 123.4,
        .pulse_phases = {{180, -180, 0, 7, -45}},
        .settings = vm_settings_new(),
        .tiers = vm_tiers_new(),
        .score = vm_score_new(),
        .labels = vm_labels_new(1000003),
        .pitch = vm_pitch_track_new(vm_count_frames(1000003, 44100)),
    };
    g_assert_true(vm_settings_set(project->settings, "pitch-range", "60.5:400", NULL));
    for (int i = 0; i < 200; i++) {
        const int start = g_rand_int_range(dice, 0, 1000003);
        const VmSpan span = {start, start + g_rand_int_range(dice, 1, 9000)};
        vm_labels_set(&project->labels, (VmStretch){span, i % VM_N_LABELS, i / 7 % VM_N_STATES});
    }
    for (gint64 i = 0; i < project->pitch->n_frames; i++)
        vm_pitch_track_set(&project->pitch, i, g_rand_double_range(dice, 0, 1600),
                           i / 5 % VM_N_STATES);
    return project;
}

static void assert_same_tracks(const VmProject *a, const VmProject *b)
{
    g_assert_cmpmem(vm_labels_get_stretches(a->labels),
                    vm_labels_get_n_stretches(a->labels) * sizeof(VmStretch),
                    vm_labels_get_stretches(b->labels),
                    vm_labels_get_n_stretches(b->labels) * sizeof(VmStretch));
    g_assert_cmpint(a->pitch->n_frames, ==, b->pitch->n_frames);
    for (gint64 i = 0; i < a->pitch->n_frames; i++) {
        g_assert_cmpfloat(a->pitch->hz[i], ==, b->pitch->hz[i]);
        g_assert_cmpint(a->pitch->states[i], ==, b->pitch->states[i]);
    }
}

static void round_trip(TestFolder *folder, const char *recording_name)
{
    g_autoptr(VmProject) project = make_project(test_path(folder, recording_name));
    g_autoptr(GError) error = NULL;
    g_assert_true(vm_project_file_write(project, test_path(folder, "a.vmark"), NULL));
    g_autoptr(VmProject) back = vm_project_file_read(test_path(folder, "a.vmark"), &error);
    g_assert_no_error(error);
    g_assert_cmpstr(back->recording_path, ==, project->recording_path);
    g_assert_cmpstr(back->checksum, ==, project->checksum);
    g_assert_cmpint(back->rate_hz, ==, project->rate_hz);
    g_assert_cmpint(back->n_samples, ==, project->n_samples);
    g_assert_cmpfloat(back->typical_pitch_hz, ==, project->typical_pitch_hz);
    g_assert_cmpmem(&back->pulse_phases, sizeof(VmPulsePhases), &project->pulse_phases,
                    sizeof(VmPulsePhases));
    g_assert_cmpint(vm_settings_compare(back->settings, project->settings), ==, 0);
    assert_same_tracks(back, project);
}

static void test_round_trip(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    round_trip(folder, "a.wav");
    round_trip(folder, "l'été \"<&>\" 100%41 \\n [{\n\t\x1F 🎤.wav");
    g_assert_null(strchr(test_read(folder, "a.vmark"), '\x1F'));
    round_trip(folder, "latin-1 \xE9t\xE9 %41.wav");
    test_use_decimal_comma(folder);
    round_trip(folder, "a.wav");
}

static void test_written_by_hand(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GString) text = g_string_new(sample);
    g_string_replace(text, "\n", "\r\n", 0);
    g_string_prepend(text, "\xEF\xBB\xBF");
    g_autoptr(VmProject) project =
        vm_project_file_read(test_write(folder, "a.vmark", text->str), NULL);
    g_assert_cmpstr(project->recording_path, ==, test_path(folder, "takes/a.wav"));
    g_assert_cmpint(project->settings->order, ==, 12);
    g_assert_cmpint(vm_labels_at(project->labels, 49), ==, VM_LABEL_SILENT);
    g_assert_cmpint(vm_labels_at(project->labels, 50), ==, VM_LABEL_VOICED);
    g_assert_cmpint(vm_labels_get_n_reviewed(project->labels), ==, 110);
    g_assert_cmpfloat(project->pitch->hz[1], ==, 110.25);
    g_assert_cmpfloat(project->pitch->hz[2], ==, 120);
    g_assert_cmpint(project->pitch->states[3], ==, VM_STATE_CHECKED);
}

static void assert_refused(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_project_file_read(path, &error));
    g_assert_error(error, VM_ERROR, VM_ERROR_INPUT);
    test_assert_contains(error->message, "/a.vmark: ");
    test_assert_contains(error->message, cause);
}

static void test_damage(gconstpointer data)
{
    const Damage *damage = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GString) text = g_string_new(sample);
    g_assert_cmpuint(g_string_replace(text, damage->old, damage->new, 1), ==, 1);
    assert_refused(test_write(folder, "a.vmark", text->str), damage->cause);
}

static void test_too_large(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autofree char *commas = g_strnfill(VM_JSON_MAX_MILLION_VALUES * 1000000 + 1, ',');
    commas[0] = '[';
    const char *path = test_write(folder, "a.vmark", commas);
    assert_refused(path, "too many values");
    g_assert_cmpint(truncate(path, VM_JSON_MAX_MB * 1048576 + 1), ==, 0);
    assert_refused(path, "over the limit of 256 MB");
}

static void test_recognised(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_assert_true(vm_project_file_is(test_path(folder, "missing.VMARK")));
    g_assert_true(vm_project_file_is(test_write(folder, "a.vmark.bak", sample)));
    g_assert_false(vm_project_file_is(test_write(folder, "a.wav", "RIFF")));
    g_assert_cmpint(mkfifo(test_path(folder, "pipe"), 0600), ==, 0);
    g_assert_false(vm_project_file_is(test_path(folder, "pipe")));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project-file/written-by-hand", test_written_by_hand);
    g_test_add_func("/project-file/too-large", test_too_large);
    g_test_add_func("/project-file/recognised", test_recognised);
    for (gsize i = 0; i < G_N_ELEMENTS(damages); i++) {
        g_autofree char *path = g_strconcat("/project-file/damage/", damages[i].name, NULL);
        g_test_add_data_func(path, &damages[i], test_damage);
    }
    g_test_add_func("/project-round-trip", test_round_trip); /* last: it changes the locale */
    return g_test_run();
}
