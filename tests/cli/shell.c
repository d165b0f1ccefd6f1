#include "tests/cli/shell.h"

#include "core/formats/sound/sound-file.h"
#include "tests/support/whole.h"

#include <signal.h>
#include <string.h>

static void set_up(Shell *shell, gconstpointer data)
{
    shell->folder = test_folder_new();
    g_autoptr(VmSound) phrase = test_phrase_new(SHELL_RATE_HZ);
    shell_write_sound(shell, "a.wav", phrase);
}

static void tear_down(Shell *shell, gconstpointer data)
{
    g_free(shell->out);
    g_free(shell->err);
    test_folder_free(shell->folder);
}

void shell_add_test(const char *path, ShellTest test, gconstpointer data)
{
    g_test_add(path, Shell, data, set_up, test, tear_down);
}

/* A test run in the background inherits an ignored SIGINT. */
static void heed_interrupts(gpointer data)
{
    (void)signal(SIGINT, SIG_DFL);
}

GSubprocess *shell_start(Shell *shell, const char *arguments, int error_fd)
{
    g_assert_nonnull(g_getenv("VOICEMARK_CLI"));
    g_autofree char *program = g_shell_quote(g_getenv("VOICEMARK_CLI"));
    g_autofree char *line = g_strjoin(" ", program, arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));

    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | (error_fd < 0 ? G_SUBPROCESS_FLAGS_STDERR_PIPE : 0));
    if (error_fd >= 0)
        g_subprocess_launcher_take_stderr_fd(launcher, error_fd);
    g_subprocess_launcher_set_cwd(launcher, shell->folder->path);
    g_subprocess_launcher_set_child_setup(launcher, heed_interrupts, NULL, NULL);
    g_subprocess_launcher_setenv(launcher, "TERM", "xterm", TRUE);
    g_subprocess_launcher_setenv(launcher, "LANGUAGE", "C", TRUE);
    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, NULL);
    g_assert_nonnull(process);
    return process;
}

int shell_run(Shell *shell, const char *arguments)
{
    g_autoptr(GSubprocess) process = shell_start(shell, arguments, -1);
    g_clear_pointer(&shell->out, g_free);
    g_clear_pointer(&shell->err, g_free);
    g_assert_true(
        g_subprocess_communicate_utf8(process, NULL, NULL, &shell->out, &shell->err, NULL));
    g_test_message("voicemark-cli %s", arguments);
    g_assert_true(g_subprocess_get_if_exited(process));
    return g_subprocess_get_exit_status(process);
}

const char *shell_ok(Shell *shell, const char *arguments)
{
    const int status = shell_run(shell, arguments);
    g_assert_cmpstr(shell->err, ==, "");
    g_assert_cmpint(status, ==, 0);
    return shell->out;
}

void shell_fails(Shell *shell, const char *arguments, int status, const char *cause)
{
    const char *files = test_list(shell->folder);
    g_assert_cmpint(shell_run(shell, arguments), ==, status);
    g_assert_true(g_str_has_prefix(shell->err, "voicemark-cli: "));
    test_assert_contains(shell->err, cause);
    g_assert_cmpstr(strchr(shell->err, '\n'), ==, "\n");
    g_assert_cmpstr(shell->out, ==, "");
    g_assert_cmpstr(test_list(shell->folder), ==, files);
}

void shell_write_sound(Shell *shell, const char *name, const VmSound *sound)
{
    g_assert_true(test_write_whole(sound, test_path(shell->folder, name), NULL, NULL));
}

VmSound *shell_read_sound(Shell *shell, const char *name)
{
    VmSound *sound = vm_sound_file_read(test_path(shell->folder, name), 0, NULL, NULL, NULL);
    g_assert_nonnull(sound);
    return sound;
}
