#include "app/cli/console.h"

#include "app/cli/command.h"
#include "core/formats/files/path.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#define FIRST_PROGRESS_US (300 * G_TIME_SPAN_MILLISECOND)
#define NEXT_PROGRESS_US (100 * G_TIME_SPAN_MILLISECOND)
#define GRACE_S 3 /* for a cancelled job to tidy up */
#define WIPE_LINE "\r\033[K"
#define WAKE_SIGNAL SIGUSR2

struct VmConsole {
    GCancellable *cancellable;
    sigset_t signals;
    pthread_t watcher;
    gboolean watching;
    atomic_int caught;
    gint64 next_progress_us;
    gboolean progress_shown;
};

static void end_by_signal(const VmConsole *console)
{
    pthread_sigmask(SIG_UNBLOCK, &console->signals, NULL);
    (void)raise(console->caught);
}

static void *watch_signals(void *data)
{
    VmConsole *console = data;
    int caught = 0;
    if (sigwait(&console->signals, &caught) != 0 || caught == WAKE_SIGNAL)
        return NULL;
    console->caught = caught;
    g_cancellable_cancel(console->cancellable);
    alarm(GRACE_S);
    sigwait(&console->signals, &caught);
    alarm(0);
    end_by_signal(console);
    return NULL;
}

/* Those that the parent ignores, as nohup does, stay ignored. */
static void choose_signals(sigset_t *signals)
{
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP, SIGALRM};
    sigemptyset(signals);
    sigaddset(signals, WAKE_SIGNAL);
    for (gsize i = 0; i < G_N_ELEMENTS(stops); i++) {
        struct sigaction action;
        if (sigaction(stops[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(signals, stops[i]);
    }
}

VmConsole *vm_console_new(void)
{
    VmConsole *console = g_new0(VmConsole, 1);
    console->cancellable = g_cancellable_new();
    console->next_progress_us = g_get_monotonic_time() + FIRST_PROGRESS_US;
    (void)signal(SIGXFSZ, SIG_IGN); /* A file over the user's limit is a failed write. */
    choose_signals(&console->signals);
    pthread_sigmask(SIG_BLOCK, &console->signals, NULL);
    console->watching = pthread_create(&console->watcher, NULL, watch_signals, console) == 0;
    if (!console->watching)
        pthread_sigmask(SIG_UNBLOCK, &console->signals, NULL);
    return console;
}

void vm_console_free(VmConsole *console)
{
    if (console->progress_shown)
        (void)fputs(WIPE_LINE, stderr);
    if (console->watching) {
        pthread_kill(console->watcher, WAKE_SIGNAL);
        pthread_join(console->watcher, NULL);
    }
    pthread_sigmask(SIG_UNBLOCK, &console->signals, NULL);
    g_object_unref(console->cancellable);
    g_free(console);
}

static void show_progress(const char *stage, double fraction, gpointer data)
{
    VmConsole *console = data;
    const gint64 now_us = g_get_monotonic_time();
    if (now_us < console->next_progress_us)
        return;
    console->next_progress_us = now_us + NEXT_PROGRESS_US;
    console->progress_shown = TRUE;
    (void)fprintf(stderr, WIPE_LINE "%3d %%  %s", (int)(100 * fraction), stage);
}

VmJob vm_console_get_job(VmConsole *console)
{
    const gboolean on_terminal = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    return (VmJob){
        .cancellable = console->cancellable,
        .progress = on_terminal ? show_progress : NULL,
        .progress_data = console,
    };
}

void vm_console_say(const char *message)
{
    g_autofree char *line = vm_path_dup_display(message);
    (void)fprintf(stderr, "%s: %s\n", VM_CLI_NAME, line);
}
