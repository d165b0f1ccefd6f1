#include "core/formats/export/export.h"
#include "core/formats/text/json.h"
#include "tests/cli/shell.h"
#include "tests/support/conditions.h"

#include <glib/gstdio.h>

static void assert_same_sound(Shell *shell, const char *a_name, const char *b_name, gboolean same)
{
    g_autoptr(VmSound) a = shell_read_sound(shell, a_name);
    g_autoptr(VmSound) b = shell_read_sound(shell, b_name);
    g_assert_cmpint(a->n_samples, ==, b->n_samples);
    gint64 n_different = 0;
    for (gint64 i = 0; i < a->n_samples; i++)
        n_different += a->samples[i] != b->samples[i];
    g_assert_cmpint(n_different == 0, ==, same);
}

static void test_project_renders_as_its_recording(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark --order 14");
    shell_ok(shell, "render a.vmark -o saved.wav");
    shell_ok(shell, "render --order=14 -o direct.wav a.wav");
    assert_same_sound(shell, "saved.wav", "direct.wav", TRUE);

    g_autoptr(VmSound) original = shell_read_sound(shell, "a.wav");
    g_autoptr(VmSound) replica = shell_read_sound(shell, "saved.wav");
    g_assert_cmpint(replica->rate_hz, ==, original->rate_hz);
    g_assert_cmpint(replica->n_samples, ==, original->n_samples);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(replica, test_span(replica, 1.1, 1.4), 100, 250),
                                   150, 2);
}

static void test_labels_are_heard(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark --preset classic");
    shell_ok(shell, "label a.vmark 0.3 0.8 S");
    shell_ok(shell, "label a.vmark 1 1.5 u");
    shell_ok(shell, "render a.vmark -o out.wav");
    g_autoptr(VmSound) replica = shell_read_sound(shell, "out.wav");
    const VmSpan whisper = test_span(replica, 1.1, 1.4);
    g_assert_cmpfloat(test_rms(replica, test_span(replica, 0.4, 0.7)), <, 1e-4);
    g_assert_cmpfloat(test_rms(replica, whisper), >, 0.01);
    g_assert_cmpfloat(test_periodicity(replica, whisper, 150), <, 0.5);

    const char *csv = shell_ok(shell, "export a.vmark --format csv -o -");
    test_assert_contains(csv, "\n0.795,S,0.00,");
    test_assert_contains(csv, "\n1.000,U,0.00,");

    g_assert_cmpint(shell_run(shell, "label a.vmark 1.7 1e300 V"), ==, 0);
    test_assert_contains(shell->err, "cut at the recording's end, 1.800 s");
    test_assert_contains(shell_ok(shell, "export a.vmark --format csv -o -"), "\n1.795,V,");
}

static void test_only_set_changes_settings(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    shell_ok(shell, "label a.vmark 1.1 1.2 U");
    const char *saved = test_read(shell->folder, "a.vmark");
    shell_ok(shell, "render a.vmark -o default.wav");
    shell_ok(shell, "render a.vmark -o flag.wav --order 6");
    g_assert_cmpstr(test_read(shell->folder, "a.vmark"), ==, saved);

    shell_ok(shell, "set a.vmark --order 6");
    shell_ok(shell, "render a.vmark -o set.wav");
    assert_same_sound(shell, "set.wav", "flag.wav", TRUE);
    assert_same_sound(shell, "set.wav", "default.wav", FALSE);

    shell_ok(shell, "set a.vmark --pitch-range 80:300");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "[17600, 19200, \"edited\", \"U\"]");
}

static void test_info(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o 'l\"été <&>.vmark' --order 14");
    shell_ok(shell, "label 'l\"été <&>.vmark' 0 1.8 U");
    shell_ok(shell, "label 'l\"été <&>.vmark' 0.5 1 V");
    test_assert_contains(shell_ok(shell, "info 'l\"été <&>.vmark'"),
                         "\nvoiced_s             0.5\n");

    const char *text = shell_ok(shell, "info 'l\"été <&>.vmark' --json");
    g_autoptr(JsonNode) root = vm_json_parse(text, strlen(text), NULL);
    JsonObject *info = json_node_get_object(root);
    g_assert_cmpstr(json_object_get_string_member(info, "project"), ==,
                    test_path(shell->folder, "l\"été <&>.vmark"));
    g_assert_cmpint(json_object_get_int_member(info, "n_segments"), ==, 3);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(info, "unvoiced_s"), 1.3, 1e-9);
    g_assert_cmpstr(
        json_object_get_string_member(json_object_get_object_member(info, "settings"), "order"), ==,
        "14");
}

/* A release that lacks a setting refuses a project that names it. */
static void test_learn_is_stored_only_when_on(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark --learn");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "\"learn\": \"on\"");
    test_assert_contains(shell_ok(shell, "info a.vmark --json"), "\"learn\": \"on\"");
    shell_ok(shell, "set a.vmark --no-learn");
    g_assert_null(strstr(test_read(shell->folder, "a.vmark"), "\"learn\""));
    test_assert_contains(shell_ok(shell, "info a.vmark --json"), "\"learn\": \"off\"");
}

/* As if an earlier release had taken part of a vowel for hiss. */
static void test_review(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    shell_ok(shell, "label a.vmark 1.2 1.3 U");
    g_autoptr(GString) project = g_string_new(test_read(shell->folder, "a.vmark"));
    g_assert_cmpuint(g_string_replace(project, "edited", "automatic", 0), ==, 1);
    test_write(shell->folder, "a.vmark", project->str);

    g_auto(GStrv) lines = g_strsplit(shell_ok(shell, "review a.vmark -o -"), "\n", -1);
    g_assert_cmpstr(lines[0], ==, "start,end,reason,likelihood,suggestion,label,pitch_ratio");
    g_assert_true(g_str_has_prefix(lines[1], "1.2000,1.3000,"));
    g_assert_true(g_str_has_suffix(lines[1], ",Label voiced,V,1.000"));
    g_autofree char *count = g_strdup_printf("\"n_doubts\": %u,", g_strv_length(lines) - 2);
    test_assert_contains(shell_ok(shell, "info a.vmark --json"), count);

    shell_ok(shell, "label a.vmark 1.2 1.3 U");
    g_assert_null(strstr(shell_ok(shell, "review a.vmark -o -"), "\n1.2"));
    test_assert_contains(shell_ok(shell, "info a.vmark --json"), "\"checked_pct\": 5.5,");
}

static void test_uncheck_reopens_doubts(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    shell_ok(shell, "label a.vmark 1.2 1.3 U");
    g_autoptr(GString) project = g_string_new(test_read(shell->folder, "a.vmark"));
    g_assert_cmpuint(g_string_replace(project, "edited", "checked", 0), ==, 1);
    test_write(shell->folder, "a.vmark", project->str);
    shell_ok(shell, "label a.vmark 0 0.18 S");
    g_assert_null(strstr(shell_ok(shell, "review a.vmark -o -"), "\n1.2"));

    shell_ok(shell, "uncheck a.vmark 0 100");
    test_assert_contains(shell_ok(shell, "review a.vmark -o -"), "\n1.2");
    test_assert_contains(shell_ok(shell, "info a.vmark --json"), "\"checked_pct\": 10");
    g_assert_cmpint(shell_run(shell, "uncheck a.vmark 5 6"), ==, 1);
    test_assert_contains(shell->err, "the recording lasts 1.800 s");
}

static guint count_lines(const char *text)
{
    guint n_lines = 0;
    for (; *text; text++)
        n_lines += *text == '\n';
    return n_lines;
}

static void test_review_all(Shell *shell, gconstpointer data)
{
    g_autoptr(VmSound) sound = test_sinking_vowels_new(SHELL_RATE_HZ);
    shell_write_sound(shell, "faint.wav", sound);

    g_autofree char *queue = g_strdup(shell_ok(shell, "review faint.wav -o -"));
    g_autofree char *all = g_strdup(shell_ok(shell, "review faint.wav -o - --all"));
    g_assert_true(g_str_has_prefix(all, queue));
    g_assert_cmpuint(count_lines(all), >, count_lines(queue));
    g_autofree char *counts =
        g_strdup_printf("\"n_doubts\": %u,\n  \"n_minor_doubts\": %u,", count_lines(queue) - 1,
                        count_lines(all) - count_lines(queue));
    test_assert_contains(shell_ok(shell, "info faint.wav --json"), counts);
}

static void test_folder_can_move(Shell *shell, gconstpointer data)
{
    TestFolder *folder = shell->folder;
    g_mkdir(test_path(folder, "old"), 0700);
    g_rename(test_path(folder, "a.wav"), test_path(folder, "old/a.wav"));
    shell_ok(shell, "analyze old/a.wav -o old/a.vmark");
    g_rename(test_path(folder, "old"), test_path(folder, "new"));
    test_assert_contains(shell_ok(shell, "info new/a.vmark"), test_path(folder, "new/a.wav"));
}

/* Every command on a recording of `data` zeros. */
static void test_next_to_nothing(Shell *shell, gconstpointer data)
{
    g_autoptr(VmSound) zeros = vm_sound_new(GPOINTER_TO_INT(data), 44100);
    shell_write_sound(shell, "zeros.wav", zeros);
    shell_ok(shell, "analyze zeros.wav -o zeros.vmark");
    shell_ok(shell, "render zeros.vmark -o out.wav");
    assert_same_sound(shell, "out.wav", "zeros.wav", TRUE);
    test_assert_contains(shell_ok(shell, "export zeros.vmark --format csv -o -"),
                         "\n0.000,S,0.00,");
    for (gsize i = 0; i < vm_export_count_formats(); i++) {
        g_autofree char *line =
            g_strconcat("export zeros.vmark -o out --format ", vm_export_get_format(i)->name, NULL);
        g_assert_cmpint(shell_run(shell, line), ==, 0);
    }
}

static void test_import(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    const char *saved = test_read(shell->folder, "a.vmark");
    test_write(shell->folder, "bad.lab", "0.4 0.5 U\n0.7 0.6 V\n");
    shell_fails(shell, "import a.vmark bad.lab", 1, "bad.lab: line 2: ");
    test_write(shell->folder, "good.lab", "0.4 0.5 U\n");
    shell_fails(shell, "import a.vmark good.lab --tier words", 1, "no tier “words”");
    g_assert_cmpstr(test_read(shell->folder, "a.vmark"), ==, saved);

    g_assert_cmpstr(shell_ok(shell, "import a.vmark good.lab"), ==,
                    "good.lab: took labels for 0.100 s (columns start,end,label; times in "
                    "seconds)\n");
    test_assert_contains(shell_ok(shell, "import a.vmark good.lab"), "had all that already");
    test_assert_contains(shell_ok(shell, "export a.vmark --format lab -o -"),
                         "\n0.4000000 0.5000000 U\n");
}

static void test_import_choices(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    test_write(shell->folder, "a.txt", "40\t5\tU\n");
    shell_fails(shell, "import a.vmark a.txt", 1, "give --columns start,duration,label");
    shell_fails(shell, "import a.vmark a.txt --columns start,ned", 2, "“ned” is not one of skip,");
    shell_fails(shell, "import a.vmark a.txt --columns label", 2, "need a start");
    shell_fails(shell, "import a.vmark a.txt --unit ells", 2, "“ells” is not one of s, ms,");
    shell_ok(shell, "import a.vmark a.txt --columns start,duration,label --unit 10ms");
    test_assert_contains(shell_ok(shell, "export a.vmark --format lab -o -"),
                         "\n0.4000000 0.4500000 U\n");
}

static void test_many_inputs(Shell *shell, gconstpointer data)
{
    TestFolder *folder = shell->folder;
    g_autoptr(VmSound) vowel = test_vowel_new(8000, 0.3, TEST_VOWEL_A, 120);
    shell_write_sound(shell, "b.take 2.flac", vowel);
    test_write(folder, "bad.wav", "This is not sound.");
    g_assert_cmpint(shell_run(shell, "analyze a.wav bad.wav 'b.take 2.flac' --out-dir p/q"), ==, 1);
    test_assert_contains(shell->err, "bad.wav: this is not a sound file");
    g_assert_true(g_str_has_suffix(shell->err, ": 1 of 3 inputs failed\n"));

    shell_ok(shell, "render p/q/a.vmark 'p/q/b.take 2.vmark' --out-dir p --transpose 3");
    shell_ok(shell, "render a.wav -o alone.wav --transpose 3");
    assert_same_sound(shell, "p/a.wav", "alone.wav", TRUE);
    shell_ok(shell, "export a.wav 'b.take 2.flac' --format textgrid --out-dir p");
    test_assert_contains(test_read(folder, "p/b.take 2.TextGrid"), "xmax = 0.3\n");

    shell_ok(shell, "export a.wav --format csv --out-dir p");
    shell_ok(shell, "export a.wav --format periods --out-dir p");
    g_assert_true(g_str_has_prefix(test_read(folder, "p/a.csv"), "time,label,f0"));
    test_assert_contains(test_read(folder, "p/a-periods.csv"), "gain");

    /* No output takes the place of another, or of what another input needs. */
    g_assert_cmpint(shell_run(shell, "export a.wav p/a.wav --format lab --out-dir p"), ==, 1);
    test_assert_contains(shell->err, "p/a.wav: its output p/a.lab is that of a.wav too");
    g_rename(test_path(folder, "p/q/a.vmark"), test_path(folder, "p/q/c.vmark"));
    g_assert_cmpint(shell_run(shell, "render p/a.wav p/q/c.vmark --out-dir ."), ==, 1);
    test_assert_contains(shell->err, "./a.wav is an input or a recording");
    shell_ok(shell, "info p/q/c.vmark");
    shell_ok(shell, "analyze alone.wav -o alone.vmark");
    shell_fails(shell, "render a.wav -o alone.wav", 1, "the recording of the project beside it");
    shell_fails(shell, "review a.wav -o p/a.wav", 1, "this is a sound file");
    shell_fails(shell, "render a.wav --out-dir p -o b.wav", 2, "does not go with -o");
}

static void test_help(Shell *shell, gconstpointer data)
{
    g_assert_cmpstr(shell_ok(shell, "--version"), ==, "voicemark-cli " VM_VERSION "\n");
    test_assert_contains(shell_ok(shell, "--help"), "label PROJECT.vmark START END V|U|S");
    test_assert_contains(shell_ok(shell, "help label"), "Mark a stretch");
    const char *help = shell_ok(shell, "export --help");
    for (gsize i = 0; i < vm_settings_count(); i++)
        test_assert_contains(help, vm_settings_get_info(i)->name);
    for (gsize i = 0; i < vm_export_count_formats(); i++)
        test_assert_contains(help, vm_export_get_format(i)->name);
}

static void test_locale(Shell *shell, gconstpointer data)
{
    g_autofree char *plain = g_strdup(shell_ok(shell, "info a.wav --pitch-range 80.5:300 --json"));
    test_use_decimal_comma(shell->folder);
    g_setenv("LC_ALL", "de_DE", TRUE);
    g_assert_cmpstr(shell_ok(shell, "info a.wav --pitch-range 80.5:300 --json"), ==, plain);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/cli/project-renders-as-its-recording", test_project_renders_as_its_recording,
                   NULL);
    shell_add_test("/cli/labels-are-heard", test_labels_are_heard, NULL);
    shell_add_test("/cli/only-set-changes-settings", test_only_set_changes_settings, NULL);
    shell_add_test("/cli/info", test_info, NULL);
    shell_add_test("/cli/learn-is-stored-only-when-on", test_learn_is_stored_only_when_on, NULL);
    shell_add_test("/cli/review", test_review, NULL);
    shell_add_test("/cli/uncheck-reopens-doubts", test_uncheck_reopens_doubts, NULL);
    shell_add_test("/cli/review-all", test_review_all, NULL);
    shell_add_test("/cli/folder-can-move", test_folder_can_move, NULL);
    shell_add_test("/cli/one-sample", test_next_to_nothing, GINT_TO_POINTER(1));
    shell_add_test("/cli/all-zeros", test_next_to_nothing, GINT_TO_POINTER(20000));
    shell_add_test("/cli/import", test_import, NULL);
    shell_add_test("/cli/import-choices", test_import_choices, NULL);
    shell_add_test("/cli/many-inputs", test_many_inputs, NULL);
    shell_add_test("/cli/help", test_help, NULL);
    shell_add_test("/cli/locale", test_locale, NULL); /* last: it changes the environment */
    return g_test_run();
}
