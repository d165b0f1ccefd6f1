#include "tests/cli/shell.h"
#include "tests/support/conditions.h"
#include "tests/support/programs.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const char *arguments;
    int status;
    const char *cause;
} Failure;

static const Failure misuses[] = {
    {"", 2, "give one of the commands analyze,"},
    {"analyse a.wav", 2, "'analyse' is not a command"},
    {"render a.wav", 2, "-o is missing; usage: voicemark-cli render INPUT"},
    {"render -o b.wav", 2, "too few arguments"},
    {"info a.wav a.wav", 2, "too many arguments"},
    {"info a.wav --loud", 2, "--loud"},
    {"render a.wav -o b.wav --order", 2, "--order"},
    {"render missing.wav -o b.wav --order 0", 2, "--order takes"},
    {"render a.wav -o b.wav --preset 'a\nb'", 2, "--preset takes one of"},
    {"render a.wav -o b.txt", 2, "b.txt: a sound file's name must end in"},
    {"export a.wav -o b", 2, "--format is missing"},
    {"export a.wav -o b --format pdf", 2, "--format must be one of csv, periods,"},
    {"label a.vmark 0,5 1 V", 2, "START takes seconds"},
    {"label a.vmark 0 nan V", 2, "END takes seconds"},
    {"label a.vmark 1 0.5 V", 2, "END must be later than START"},
    {"label a.vmark 0 1 voiced", 2, "must be V, U or S"},
    {"set a.vmark", 2, "set needs a setting"},
};

static const Failure bad_inputs[] = {
    {"info missing.wav", 1, "missing.wav: No such file"},
    {"info 'two\nlines.wav'", 1, "two?lines.wav: No such file"},
    {"info .", 1, ".: this is a folder"},
    {"info text.wav", 1, "text.wav: this is not a sound file"},
    {"info text.mp3", 1, "text.mp3: this is not a sound file"},
    {"info text.vmark", 1, "text.vmark: the project is damaged"},
    {"info a.wav --channel 2", 1, "a.wav: there is no channel 2"},
    {"label a.wav 0 1 V", 1, "a.wav: this is not a project"},
    {"label a.vmark 5 6 V", 1, "the recording lasts 1.800 s"},
    {"render a.wav -o nowhere/b.wav", 1, "nowhere/b.wav: cannot write"},
    {"export a.wav --format csv -o .", 1, ".: cannot write: Is a directory"},
};

static const Failure overwrites[] = {
    {"analyze a.wav -o a.vmark", 1, "a.vmark: this project exists already; --force"},
    {"analyze a.vmark -o text.wav", 1, "text.wav: this file exists already; --force"},
    {"analyze a.vmark -o a.vmark --force", 1, "the input itself"},
    {"analyze a.vmark -o a.wav --force", 1, "the name of a sound file"},
    {"analyze a.wav -o new.flac", 1, "the name of a sound file"},
    {"review a.vmark -o a.wav --force", 1, "the recording itself"},
    {"render a.wav -o ./a.wav --force", 1, "the input itself"},
    {"render a.vmark -o link.wav", 1, "the recording itself"},
    {"export a.vmark --format csv -o a.vmark --force", 1, "the input itself"},
    {"export a.wav --format csv -o a.vmark", 1, "this project exists already"},
};

static void check_failures(Shell *shell, const Failure *failures, gsize n)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    test_write(shell->folder, "text.wav", "Shall I compare thee to a summer's day?\n");
    test_write(shell->folder, "text.mp3", "Thou art more lovely and more temperate.\n");
    test_write(shell->folder, "text.vmark", "{\"Rough winds\"\n");
    g_assert_cmpint(symlink("a.wav", test_path(shell->folder, "link.wav")), ==, 0);
    const char *project = test_read(shell->folder, "a.vmark");
    for (gsize i = 0; i < n; i++)
        shell_fails(shell, failures[i].arguments, failures[i].status, failures[i].cause);
    g_assert_cmpstr(test_read(shell->folder, "a.vmark"), ==, project);
    shell_ok(shell, "info a.vmark"); /* which checks the recording against its checksum */
}

static void test_misuse(Shell *shell, gconstpointer data)
{
    check_failures(shell, misuses, G_N_ELEMENTS(misuses));
}

static void test_bad_input(Shell *shell, gconstpointer data)
{
    check_failures(shell, bad_inputs, G_N_ELEMENTS(bad_inputs));
}

static void test_overwriting(Shell *shell, gconstpointer data)
{
    check_failures(shell, overwrites, G_N_ELEMENTS(overwrites));
    g_assert_cmpint(symlink("a.wav", test_path(shell->folder, "take")), ==, 0);
    shell_fails(shell, "analyze a.vmark -o take --force", 1, "the recording itself");
    shell_ok(shell, "analyze a.wav -o a.vmark --force --order 9");
    test_assert_contains(test_read(shell->folder, "a.vmark"), "\"order\": \"9\"");
}

static void test_recording_changed_or_gone(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    g_autoptr(VmSound) sound = shell_read_sound(shell, "a.wav");
    sound->samples[100] += 0.001F;
    shell_write_sound(shell, "a.wav", sound);
    shell_fails(shell, "render a.vmark -o b.wav", 1, "has changed");
    g_unlink(test_path(shell->folder, "a.wav"));
    shell_fails(shell, "render a.vmark -o b.wav", 1, "a.wav");
}

static void test_full_disk(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "analyze a.wav -o a.vmark");
    const char *project = test_read(shell->folder, "a.vmark");
    test_set_disk_full(TRUE);
    g_autoptr(GSubprocess) process = shell_start(shell, "label a.vmark 0 1 U", -1);
    test_set_disk_full(FALSE);
    g_autofree char *said = NULL;
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, NULL, &said, NULL));
    g_assert_cmpint(g_subprocess_get_exit_status(process), ==, 1);
    test_assert_contains(said, "a.vmark: cannot write");
    g_assert_cmpstr(test_read(shell->folder, "a.vmark"), ==, project);
    g_assert_cmpstr(test_list(shell->folder), ==, "a.vmark a.wav");
}

/* Returns what it said, and then its status. Unlike the addresses, the data leave out the size of
 * the system's libraries. */
static const char *run_with_data_mb(Shell *shell, int n_mb, const char *arguments)
{
    return test_run_shell(shell->folder,
                          "(ulimit -d %d; exec \"$VOICEMARK_CLI\" %s) 2>&1 && echo 0 || echo $?",
                          n_mb * 1024, arguments);
}

static void test_little_memory(Shell *shell, gconstpointer data)
{
    if (test_skip_unless_memory_can_be_limited())
        return;
    int n_failures = 0;
    for (int n_mb = 12; n_mb < 1000; n_mb++, n_failures++) {
        const char *said = run_with_data_mb(shell, n_mb, "export a.wav --format csv -o b.csv");
        if (g_str_equal(said, "0\n"))
            break;
        test_assert_contains(said, "there is not enough memory");
        g_assert_true(g_str_has_suffix(said, "\n1\n"));
        g_assert_cmpstr(test_list(shell->folder), ==, "a.wav");
    }
    g_assert_cmpint(n_failures, >, 0);
    g_assert_cmpstr(test_list(shell->folder), ==, "a.wav b.csv");

    /* A result is never all in memory: this one has 138 MB. */
    g_autoptr(VmSound) minute = vm_sound_new(60 * 48000, 48000);
    shell_write_sound(shell, "long.wav", minute);
    g_assert_cmpstr(run_with_data_mb(shell, 120, "render long.wav --stretch 12 -o b.flac"), ==,
                    "0\n");

    /* In a batch, the inputs that fit are still done. */
    g_autoptr(VmSound) silence = vm_sound_new(1500 * 8000, 8000);
    shell_write_sound(shell, "long.wav", silence);
    const char *said = run_with_data_mb(shell, 200, "analyze long.wav a.wav --out-dir .");
    test_assert_contains(said, "long.wav: there is not enough memory to analyse the recording");
    test_assert_contains(said, "1 of 2 inputs failed\n1\n");
    g_assert_cmpstr(test_list(shell->folder), ==, "a.vmark a.wav b.csv b.flac long.wav");
}

/* A high order makes the export last far longer than the wait for its first progress. */
static void test_progress_and_interrupt(Shell *shell, gconstpointer data)
{
    g_autoptr(VmSound) noise = vm_sound_new(600 * SHELL_RATE_HZ, SHELL_RATE_HZ);
    test_add_noise(noise, vm_sound_span(noise), 0.1, 1);
    shell_write_sound(shell, "a.wav", noise);
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    g_assert_cmpint(grantpt(terminal), ==, 0);
    g_assert_cmpint(unlockpt(terminal), ==, 0);
    g_autoptr(GSubprocess) process =
        shell_start(shell, "export a.wav --format periods --order 500 -o b.csv",
                    open(ptsname(terminal), O_WRONLY | O_NOCTTY | O_CLOEXEC));

    char c = 0;
    while (c != '%')
        g_assert_cmpint(read(terminal, &c, 1), ==, 1);
    g_subprocess_send_signal(process, SIGINT);
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(process), ==, SIGINT);
    g_assert_cmpstr(test_list(shell->folder), ==, "a.wav");
    close(terminal);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/cli/misuse", test_misuse, NULL);
    shell_add_test("/cli/bad-input", test_bad_input, NULL);
    shell_add_test("/cli/overwriting", test_overwriting, NULL);
    shell_add_test("/cli/recording-changed-or-gone", test_recording_changed_or_gone, NULL);
    shell_add_test("/cli/full-disk", test_full_disk, NULL);
    shell_add_test("/cli/little-memory", test_little_memory, NULL);
    shell_add_test("/cli/progress-and-interrupt", test_progress_and_interrupt, NULL);
    return g_test_run();
}
