/* Scores on their way between projects, tables and MIDI files. */
#include "tests/cli/shell.h"

#include <glib/gstdio.h>

#define HEADER "at,duration,from,to,note,gain,pan,part,take,bend\n"

static void test_round_trip(Shell *shell, gconstpointer data)
{
    static const char table[] =
        HEADER "0,0.30000000000000004,0.3,0.8,A#2-14c,-6,0.25,'=1+1,,\"0=-1,0.2=0\"\n"
               "1,1,0.8,0.3,57.123456789,0,0,\"é, \"\"b\"\";\n@c\",,0.5\n"
               "2,1,0.5,0.5,,0,0,'=1+1,,\n"
               "2,1,0.5,0.5,C4,0,-1,\"é, \"\"b\"\";\n@c\",,\n"
               "3,1,0.5,0.5,,0,0,''-,,\n"
               "4,1,0.5,0.5,,0,0,'tis,,\n";
    shell_ok(shell, "analyze a.wav -o a.vmark");
    test_write(shell->folder, "in.csv", table);
    g_assert_cmpstr(shell_ok(shell, "import a.vmark in.csv"), ==,
                    "in.csv: took a score of 6 clips in 4 parts\n");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "\"name\": \"=1+1\"");
    g_assert_cmpstr(shell_ok(shell, "export a.vmark --format score -o -"), ==, table);
    test_assert_contains(shell_ok(shell, "import a.vmark in.csv"), "had all that already");
    test_assert_contains(
        shell_ok(shell, "info a.vmark --json"),
        "\"n_clips\": 6,\n  \"n_parts\": 4,\n  \"n_takes\": 0,\n  \"score_s\": 5,");

    test_write(shell->folder, "in.csv", HEADER);
    test_assert_contains(shell_ok(shell, "import a.vmark in.csv"),
                         "0 clips, in place of the 6 clips");
    g_assert_null(strstr(test_read(shell->folder, "a.vmark"), "\"score\""));
}

static void assert_take(Shell *shell, const char *cell, const char *exported)
{
    g_autofree char *table = g_strconcat(HEADER "0,1,0.3,0.8,,0,0,a,", cell, ",\n", NULL);
    g_autofree char *expected = g_strconcat(HEADER "0,1,0.3,0.8,,0,0,a,", exported, ",\n", NULL);
    test_write(shell->folder, "tables/in.csv", table);
    shell_ok(shell, "import a.vmark tables/in.csv");
    g_assert_cmpstr(shell_ok(shell, "export a.vmark --format score -o -"), ==, expected);
}

static void test_takes(Shell *shell, gconstpointer data)
{
    g_assert_cmpint(g_mkdir(test_path(shell->folder, "tables"), 0700), ==, 0);
    shell_ok(shell, "analyze a.wav -o a.vmark");
    shell_ok(shell, "analyze a.wav -o b.vmark");
    assert_take(shell, "../a.vmark", "");
    assert_take(shell, "../b.vmark", "b.vmark");
    assert_take(shell, "b.vmark", "b.vmark");
    shell_ok(shell, "export a.vmark --format score -o tables/out.csv");
    test_assert_contains(test_read(shell->folder, "tables/out.csv"), ",../b.vmark,");

    test_write(shell->folder, "in.csv", HEADER "0,1,0.3,9,,,,,b.vmark\n");
    shell_fails(shell, "import a.vmark in.csv", 1, "9 s is beyond the end of its take");
    test_write(shell->folder, "in.csv", HEADER "0,1,0.3,9,,,,,gone.vmark\n");
    g_assert_cmpint(shell_run(shell, "import a.vmark in.csv"), ==, 0);
    test_assert_contains(shell->err, "gone.vmark");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "gone.vmark");

    /* Only the takes of the new score are spoken of, and each once. */
    g_assert_cmpint(shell_run(shell, "import a.vmark in.csv"), ==, 0);
    test_assert_contains(shell->err, "gone.vmark");
    g_assert_true(strstr(shell->err, "gone.vmark") == g_strrstr(shell->err, "gone.vmark"));
    assert_take(shell, "../b.vmark", "b.vmark");
}

static void test_midi(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    shell_ok(shell, "analyze a.wav -o b.vmark");
    test_write(shell->folder, "in.csv", HEADER "0.5,1,0.3,0.8,F#3+25c,,,Alto\n");
    shell_ok(shell, "import a.vmark in.csv");
    shell_ok(shell, "export a.vmark --format midi -o a.mid");
    test_assert_contains(shell_ok(shell, "import b.vmark a.mid"), "took a score of 1 clip, with ");
    test_assert_contains(shell_ok(shell, "export b.vmark --format score -o -"),
                         ",F#3+25c,0,0,Alto,,\n");

    test_write(shell->folder, "b.mid", "<html>");
    shell_fails(shell, "import b.vmark b.mid", 1, "b.mid: this is not a MIDI file");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/score-files/round-trip", test_round_trip, NULL);
    shell_add_test("/score-files/takes", test_takes, NULL);
    shell_add_test("/score-files/midi", test_midi, NULL);
    return g_test_run();
}
