#include "tests/cli/shell.h"

#include <glib/gstdio.h>

#define PROGRAM "voicemark-cli "

static void write_violin(Shell *shell, const char *name)
{
    g_autoptr(VmSound) violin = test_vowel_new(44100, 0.7, TEST_VOWEL_I, 247);
    shell_write_sound(shell, name, violin);
}

static double distance(const VmSound *a, const VmSound *b)
{
    double energy = 0;
    for (gint64 i = 0; i < MIN(a->n_samples, b->n_samples); i++)
        energy += (a->samples[i] - b->samples[i]) * (a->samples[i] - b->samples[i]);
    return energy;
}

static void test_the_recipes_work(Shell *shell, gconstpointer data)
{
    g_autoptr(VmSound) voice = shell_read_sound(shell, "a.wav");
    shell_write_sound(shell, "voice.wav", voice);
    write_violin(shell, "violin.wav");
    shell_ok(shell, "render voice.wav -o replica.wav");
    g_autoptr(VmSound) replica = shell_read_sound(shell, "replica.wav");

    g_autofree char *path = g_build_filename(g_getenv("VOICEMARK_DOCS"), "composing.md", NULL);
    g_autofree char *page = NULL;
    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(page, "\n", -1);
    int n_recipes = 0;
    for (char **line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, PROGRAM))
            continue;
        shell_ok(shell, *line + strlen(PROGRAM));
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        g_autoptr(VmSound) result = shell_read_sound(shell, words[4]);
        g_assert_cmpfloat_with_epsilon(test_db(test_rms(result, vm_sound_span(result)) /
                                               test_rms(voice, vm_sound_span(voice))),
                                       0, 4);
        g_assert_cmpfloat(distance(result, replica), >, 1);
        n_recipes++;
    }
    g_assert_cmpint(n_recipes, >=, 10);
}

static void test_a_composition_is_saved(Shell *shell, gconstpointer data)
{
    write_violin(shell, "violin.wav");
    shell_ok(shell,
             "analyze a.wav -o a.vmark --stretch 0=1,1=2.5 --keep-consonants --source violin.wav");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "\"source\": \"./violin.wav\"");
    shell_ok(shell, "render a.vmark -o saved.wav");
    shell_ok(
        shell,
        "render a.wav -o direct.wav --stretch 0=1,1=2.5 --keep-consonants --source violin.wav");
    shell_ok(shell, "render a.vmark -o all.wav --no-keep-consonants");
    g_autoptr(VmSound) saved = shell_read_sound(shell, "saved.wav");
    g_autoptr(VmSound) direct = shell_read_sound(shell, "direct.wav");
    g_autoptr(VmSound) all = shell_read_sound(shell, "all.wav");
    g_assert_cmpint(saved->n_samples, ==, direct->n_samples);
    g_assert_cmpfloat(distance(saved, direct), ==, 0);
    g_assert_cmpfloat_with_epsilon(vm_sound_duration_s(all), 1.75 + 0.8 * 2.5, 0.001);
    g_assert_cmpfloat(vm_sound_duration_s(saved), <, vm_sound_duration_s(all) - 0.2);
}

static void test_one_phrase_is_sung(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark --pitch-range E2:G4 "
                    "--pitch 0=keep,1=A3,1.5=A3,1.6=keep");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "82.41:392");
    shell_ok(shell, "render a.vmark -o sung.wav");
    shell_ok(shell, "render a.vmark -o spoken.wav --pitch keep");
    g_autoptr(VmSound) sung = shell_read_sound(shell, "sung.wav");
    g_autoptr(VmSound) spoken = shell_read_sound(shell, "spoken.wav");
    const VmSpan before = test_span(sung, 0.6, 0.7);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sung, before, 100, 190),
                                   test_pitch_hz(spoken, before, 100, 190), 1);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sung, test_span(sung, 1.1, 1.4), 130, 300), 220,
                                   1);
}

static void test_a_missing_source(Shell *shell, gconstpointer data)
{
    shell_fails(shell, "render a.wav -o out.wav --source violin.wav", 1, "violin.wav");
    write_violin(shell, "violin.wav");
    shell_fails(shell, "render a.wav -o violin.wav --source violin.wav", 1, "the source itself");
    shell_ok(shell, "analyze a.wav -o a.vmark --source violin.wav");
    g_assert_cmpint(g_unlink(test_path(shell->folder, "violin.wav")), ==, 0);

    g_assert_cmpint(shell_run(shell, "label a.vmark 1 1.1 U"), ==, 0);
    test_assert_contains(shell->err, "opens without this source");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "violin.wav");
    shell_fails(shell, "render a.vmark -o out.wav", 1, "violin.wav");
    shell_ok(shell, "render a.vmark -o out.wav --source none");
}

static void test_bad_values_name_the_flag(Shell *shell, gconstpointer data)
{
    shell_fails(shell, "render a.wav -o out.wav --stretch 51", 2,
                "--stretch takes values from 0.1 to 50");
    shell_fails(shell, "render a.wav -o out.wav --pitch 1=200,0.5=100", 2, "breakpoint 2");
    shell_fails(shell, "render a.wav -o out.wav --pitch H3", 2, "notes such as A3");
    shell_fails(shell, "render a.wav -o out.wav --time-map 0=40000", 2, "500 million samples");
    shell_fails(shell, "render a.wav -o out.wav --source builtin:tuba", 2, "builtin:strings");
    shell_fails(shell, "render a.wav -o out.wav --model kautz --depth 3", 2, "lattice sections");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/composing/the-recipes-work", test_the_recipes_work, NULL);
    shell_add_test("/composing/a-composition-is-saved", test_a_composition_is_saved, NULL);
    shell_add_test("/composing/one-phrase-is-sung", test_one_phrase_is_sung, NULL);
    shell_add_test("/composing/a-missing-source", test_a_missing_source, NULL);
    shell_add_test("/composing/bad-values-name-the-flag", test_bad_values_name_the_flag, NULL);
    return g_test_run();
}
