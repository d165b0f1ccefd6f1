/* No control character from a file, or from its name, reaches a terminal. */
#include "tests/cli/shell.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/* An escape sequence, C1's own introducer, a bell, a backspace and a delete. */
#define CONTROLS "\033[31m\302\233\a\b\177"
#define SHOWN "?[31m????"
#define NAME "x" CONTROLS

/* Runs with both outputs on a terminal that shows no progress, and returns what arrives there. */
static char *run_on_terminal(Shell *shell, const char *arguments)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    g_assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    g_autofree char *line = g_strconcat("exec \"$VOICEMARK_CLI\" ", arguments, NULL);
    GSubprocessLauncher *launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_MERGE);
    g_subprocess_launcher_take_stdout_fd(launcher, open(ptsname(terminal), O_WRONLY | O_NOCTTY));
    g_subprocess_launcher_set_cwd(launcher, shell->folder->path);
    g_subprocess_launcher_setenv(launcher, "TERM", "dumb", TRUE);
    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawn(launcher, NULL, "sh", "-c", line, NULL);
    g_object_unref(launcher);

    GString *text = g_string_new(NULL);
    char block[4096];
    for (ssize_t n; (n = read(terminal, block, sizeof block)) > 0;)
        g_string_append_len(text, block, n);
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    close(terminal);
    g_assert_true(g_utf8_validate_len(text->str, text->len, NULL));
    g_string_replace(text, "\r\n", "\n", 0);
    for (const char *c = text->str; *c; c = g_utf8_next_char(c))
        g_assert_true(*c == '\n' || *c == '\t' || !g_unichar_iscntrl(g_utf8_get_char(c)));
    return g_string_free(text, FALSE);
}

static void test_controls(Shell *shell, gconstpointer data)
{
    static const char *const runs[][2] = {
        {"import '" NAME ".vmark' '" NAME ".txt'", SHOWN ".txt: took 1 text"},
        {"import '" NAME ".vmark' bad.txt", "found “" SHOWN "”"},
        {"import '" NAME ".vmark' '" NAME ".txt' --tier '" NAME "y'", "no tier “x" SHOWN},
        {"export '" NAME ".vmark' --format textgrid -o -", "\"" SHOWN "red\""},
        {"export '" NAME ".vmark' --format textgrid -o /dev/stderr", "\"" SHOWN "red\""},
        {"export '" NAME ".vmark' --format rtcmix -o -", "?"},
        {"info '" NAME ".vmark'", "x" SHOWN ".vmark"},
        {"info '" NAME ".vmark' --json", "\\u001b[31m\\u009b"},
        {"info '" NAME "\233.wav'", "x" SHOWN},
        {"'" NAME "'", "is not a command"},
    };
    shell_ok(shell, "analyze a.wav -o '" NAME ".vmark'");
    test_write(shell->folder, NAME ".txt", "0.1\t0.2\t" CONTROLS "red\n");
    test_write(shell->folder, "bad.txt", "0.1\t0.2\ta\n" CONTROLS "\t0.3\tb\n");
    for (gsize i = 0; i < G_N_ELEMENTS(runs); i++) {
        g_autofree char *text = run_on_terminal(shell, runs[i][0]);
        test_assert_contains(text, runs[i][1]);
    }
    shell_ok(shell, "export '" NAME ".vmark' --format textgrid -o kept.TextGrid");
    test_assert_contains(test_read(shell->folder, "kept.TextGrid"), CONTROLS "red");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/terminal/controls", test_controls, NULL);
    return g_test_run();
}
