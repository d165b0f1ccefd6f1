#include "tests/support/programs.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

const char *test_run_shell(TestFolder *folder, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const char *const argv[] = {"bash", "-o", "pipefail", "-ec", line, NULL};
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C.UTF-8", TRUE);
    environment = g_environ_setenv(environment, "HOME", folder->path, TRUE);
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(folder->path, (char **)argv, environment, G_SPAWN_SEARCH_PATH, NULL,
                               NULL, &out, &err, &status, NULL));
    if (status != 0)
        g_error("%s\n%s%s", line, out, err);
    return g_string_chunk_insert(folder->names, out);
}

const char *test_run_praat(TestFolder *folder, const char *script)
{
    test_write(folder, "script.praat", script);
    return test_run_shell(folder, "praat --no-pref-files --run script.praat");
}

static void ask_for_signal(gpointer signal_number)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, GPOINTER_TO_INT(signal_number));
#endif
}

void test_end_with_this_process(GSubprocessLauncher *launcher, int signal_number)
{
    g_subprocess_launcher_set_child_setup(launcher, ask_for_signal, GINT_TO_POINTER(signal_number),
                                          NULL);
}
