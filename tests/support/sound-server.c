#include "tests/support/sound-server.h"

#include "tests/support/files.h"
#include "tests/support/programs.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <signal.h>

#define PATIENCE_US (60 * G_TIME_SPAN_SECOND)
#define POLL_US (5 * G_TIME_SPAN_MILLISECOND)
#define RATE G_STRINGIFY(TEST_SERVER_RATE_HZ)
/* A rewind would take back sound that the recorder already has. */
#define NULL_SINK "--load=module-null-sink norewinds=1 format=float32le channels=1 rate=" RATE

struct TestSoundServer {
    TestFolder *folder;
    const char *socket_path;
    const char *recording_path;
    GSubprocess *daemon;
    GSubprocess *recorder;
};

/* With no `output_path`, what it prints is dropped. */
static GSubprocess *launch(TestSoundServer *server, const char *const *argv,
                           const char *output_path)
{
    static const char *const homes[] = {"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"};
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    for (gsize i = 0; i < G_N_ELEMENTS(homes); i++)
        g_subprocess_launcher_setenv(launcher, homes[i], server->folder->path, TRUE);
    g_subprocess_launcher_setenv(launcher, "DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    g_subprocess_launcher_set_stdout_file_path(launcher, output_path ? output_path : "/dev/null");
    test_end_with_this_process(launcher, SIGKILL);
    g_autoptr(GError) error = NULL;
    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, argv, &error);
    g_assert_no_error(error);
    return process;
}

static void end_process(GSubprocess *process)
{
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);
    g_object_unref(process);
}

static gint64 get_size(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 ? status.st_size : -1;
}

static void wait_for_size(const char *path, gint64 n_bytes)
{
    const gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US;
    while (get_size(path) < n_bytes) {
        g_assert_cmpint(g_get_monotonic_time(), <, deadline_us);
        g_usleep(POLL_US);
    }
}

void test_sound_server_revive(TestSoundServer *server)
{
    g_autofree char *protocol = g_strdup_printf(
        "--load=module-native-protocol-unix auth-anonymous=1 socket=%s", server->socket_path);
    const char *const argv[] = {"pulseaudio",
                                "-n",
                                "--daemonize=no",
                                "--exit-idle-time=-1",
                                "--use-pid-file=no",
                                "--disable-shm",
                                "--realtime=no",
                                "--high-priority=no",
                                (NULL_SINK " sink_name=heard"),
                                (NULL_SINK " sink_name=unheard"),
                                protocol,
                                NULL};
    server->daemon = launch(server, argv, NULL);
    wait_for_size(server->socket_path, 0);
}

void test_sound_server_kill(TestSoundServer *server)
{
    g_clear_pointer(&server->recorder, end_process);
    g_clear_pointer(&server->daemon, end_process);
    g_unlink(server->socket_path);
}

void test_sound_server_freeze(TestSoundServer *server, gboolean frozen)
{
    g_subprocess_send_signal(server->daemon, frozen ? SIGSTOP : SIGCONT);
}

TestSoundServer *test_sound_server_start(void)
{
    TestSoundServer *server = g_new0(TestSoundServer, 1);
    server->folder = test_folder_new();
    server->socket_path = test_path(server->folder, "socket");
    server->recording_path = test_path(server->folder, "heard.raw");

    g_autofree char *address = g_strconcat("unix:", server->socket_path, NULL);
    g_setenv("PULSE_SERVER", address, TRUE);
    g_setenv("PULSE_COOKIE", test_path(server->folder, "cookie"), TRUE);
    g_setenv("JACK_DEFAULT_SERVER", "voicemark-tests-have-none", TRUE);
    g_setenv("ALSA_CONFIG_PATH",
             test_write(server->folder, "alsa.conf",
                        "pcm.default { type pulse device heard }\n"
                        "pcm." TEST_OTHER_DEVICE " { type pulse device unheard }\n"),
             TRUE);
    test_sound_server_revive(server);
    return server;
}

void test_sound_server_free(TestSoundServer *server)
{
    test_sound_server_kill(server);
    test_folder_free(server->folder);
    g_free(server);
}

void test_sound_server_record(TestSoundServer *server)
{
    const char *const argv[] = {"parec",
                                "--device=heard.monitor",
                                "--format=float32le",
                                "--channels=1",
                                ("--rate=" RATE),
                                "--latency-msec=10",
                                NULL};
    g_clear_pointer(&server->recorder, end_process);
    g_unlink(server->recording_path);
    server->recorder = launch(server, argv, server->recording_path);
    wait_for_size(server->recording_path, 1);
}

VmSound *test_sound_server_dup_recording(TestSoundServer *server)
{
    char *bytes = NULL;
    gsize n_bytes = 0;
    g_assert_true(g_file_get_contents(server->recording_path, &bytes, &n_bytes, NULL));
    return vm_sound_new_take((void *)bytes, (gint64)(n_bytes / sizeof(float)), TEST_SERVER_RATE_HZ);
}

void test_sound_server_wait(TestSoundServer *server, double duration_s)
{
    const gint64 n_bytes = (gint64)(duration_s * TEST_SERVER_RATE_HZ * sizeof(float));
    wait_for_size(server->recording_path, get_size(server->recording_path) + n_bytes);
}
