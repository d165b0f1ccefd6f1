#include "tests/cli/shell.h"

#define HEADER "number,start,end,vowel_start\n"

/* The phrase, with labels that are exact. */
static void prepare(Shell *shell)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    test_write(shell->folder, "a.lab", "0 0.3 S\n0.3 0.8 V\n0.8 1 U\n1 1.5 V\n1.5 1.8 S\n");
    shell_ok(shell, "import a.vmark a.lab");
}

static void assert_change(Shell *shell, const char *change, const char *rows)
{
    g_autofree char *line = g_strconcat("syllables a.vmark ", change, NULL);
    g_autofree char *expected = g_strconcat(HEADER, rows, NULL);
    g_assert_cmpstr(shell_ok(shell, line), ==, expected);
    g_assert_cmpstr(shell_ok(shell, "syllables a.vmark"), ==, expected);
}

static void test_changes_are_kept(Shell *shell, gconstpointer data)
{
    static const char found[] = "1,0.300,0.800,0.300\n2,0.800,1.500,1.000\n";
    test_assert_contains(shell_ok(shell, "syllables a.wav"), "\n2,");
    prepare(shell);
    assert_change(shell, "", found);
    assert_change(shell, "move 2 0.9 1.4", "1,0.300,0.900,0.300\n2,0.900,1.400,1.000\n");
    assert_change(shell, "merge 1 2", "1,0.300,1.400,0.300\n");
    assert_change(shell, "split 0.5", "1,0.300,0.500,0.300\n2,0.500,1.400,0.500\n");
    assert_change(shell, "remove 1 2", "");
    assert_change(shell, "add 1.6 9", "1,1.600,1.800,\n");
    assert_change(shell, "reset", found);
}

static void test_tiers(Shell *shell, gconstpointer data)
{
    prepare(shell);
    shell_fails(shell, "syllables a.vmark tier said", 1, "import its text first");
    test_write(shell->folder, "said.csv",
               "start,end,label,tier\n0,0.2,hush,said\n0.25,1.6,assai,said\n");
    shell_ok(shell, "import a.vmark said.csv");
    assert_change(shell, "tier said", "1,0.250,1.600,0.300\n");
    assert_change(shell, "words said", "1,0.250,0.800,0.300\n2,0.800,1.600,1.000\n");
    shell_fails(shell, "syllables a.vmark words sung", 1, "no tier 'sung', only 'said'");
}

static void test_refusals(Shell *shell, gconstpointer data)
{
    prepare(shell);
    const char *before = test_read(shell->folder, "a.vmark");
    shell_fails(shell, "syllables a.vmark sing", 2, "give one of move, split");
    shell_fails(shell, "syllables a.vmark move 1 2", 2, "'move' takes NUMBER START END");
    shell_fails(shell, "syllables a.vmark move 1 2 3 4", 2, "too many arguments");
    shell_fails(shell, "syllables a.vmark move 0 1 2", 2, "number from 1, not '0'");
    shell_fails(shell, "syllables a.vmark split nan", 2, "TIME takes seconds");
    shell_fails(shell, "syllables a.vmark add 1 1", 2, "END must be later");
    shell_fails(shell, "syllables a.vmark remove 2 1", 2, "LAST must not come before");
    shell_fails(shell, "syllables a.vmark merge 2 2", 2, "two syllables");
    shell_fails(shell, "syllables a.vmark merge 2 3", 1, "no syllable 3; the project has 2");
    shell_fails(shell, "syllables a.vmark split 0.1", 1, "no syllable has");
    shell_fails(shell, "syllables a.vmark add 5 6", 1, "lasts 1.800 s");
    shell_fails(shell, "syllables a.vmark move 1 0.3 1.7", 1, "no room for its neighbour");
    shell_fails(shell, "syllables a.wav reset", 1, "not a project");
    g_assert_cmpstr(test_read(shell->folder, "a.vmark"), ==, before);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/cli/syllables/changes-are-kept", test_changes_are_kept, NULL);
    shell_add_test("/cli/syllables/tiers", test_tiers, NULL);
    shell_add_test("/cli/syllables/refusals", test_refusals, NULL);
    return g_test_run();
}
