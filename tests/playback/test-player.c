/* The player through PortAudio and ALSA, heard on a private sound server. */
#include "tests/playback/tone.h"
#include "tests/support/files.h"
#include "tests/support/programs.h"
#include "tests/support/sound-server.h"

#include <math.h>

#define SOURCE_HZ 44100
#define PATIENCE_US (60 * G_TIME_SPAN_SECOND)
#define WINDOW ((VmSpan){SOURCE_HZ, SOURCE_HZ + SOURCE_HZ * 150 / 1000})
#define A_MINUTE ((VmSpan){0, 60 * SOURCE_HZ})
#define LATENCY_MS "200"
#define DRAIN_S 0.3

#define WAIT_UNTIL(condition)                                                                      \
    for (const gint64 since_us = g_get_monotonic_time(); !(condition); idle())                     \
    g_assert_cmpint(g_get_monotonic_time() - since_us, <, PATIENCE_US)

typedef struct {
    TestSoundServer *server;
    VmPlayer *player;
    Tone tone;
    Tone other;
    int n_changes;
    int n_finishes;
} Rig;

static void idle(void)
{
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(G_TIME_SPAN_MILLISECOND);
}

static void count(VmPlayer *player, int *n)
{
    (*n)++;
}

static void set_up(Rig *rig, gconstpointer server)
{
    rig->server = (TestSoundServer *)server;
    rig->tone = (Tone){.rate_hz = SOURCE_HZ, .hz = 1000, .amplitude = 0.5F};
    rig->other = (Tone){.rate_hz = SOURCE_HZ, .hz = 300, .amplitude = 0.25F};
    test_sound_server_record(rig->server);
    rig->player = vm_player_new(NULL);
    g_signal_connect(rig->player, "changed", G_CALLBACK(count), &rig->n_changes);
    g_signal_connect(rig->player, "finished", G_CALLBACK(count), &rig->n_finishes);
}

static void tear_down(Rig *rig, gconstpointer data)
{
    g_object_unref(rig->player);
    WAIT_UNTIL(rig->tone.n_users == 0 && rig->other.n_users == 0);
}

static gboolean has_problem(Rig *rig, const char *part)
{
    g_autofree char *problem = vm_player_dup_problem(rig->player);
    return problem && strstr(problem, part);
}

static void play(Rig *rig, VmSpan span)
{
    vm_player_play(rig->player, tone_source(&rig->tone), span, span.start);
}

static void play_to_the_end(Rig *rig)
{
    const int n_before = rig->n_finishes;
    play(rig, WINDOW);
    g_assert_true(vm_player_is_playing(rig->player));
    WAIT_UNTIL(rig->n_finishes > n_before);
    g_assert_false(vm_player_is_playing(rig->player));
    g_assert_cmpint(vm_player_get_position(rig->player), ==, -1);
}

/* The amplitude at the tone's frequency in the last 50 ms that were heard. */
static double hear(Rig *rig, const Tone *tone)
{
    g_autoptr(VmSound) heard = test_sound_server_dup_recording(rig->server);
    const VmSpan last = {heard->n_samples - TEST_SERVER_RATE_HZ / 20, heard->n_samples};
    return last.start < 0 ? 0 : test_amplitude_at(heard, last, tone->hz);
}

/* By its energy, which a gap left by a busy machine does not change. */
static double measure_heard_ms(Rig *rig)
{
    test_sound_server_wait(rig->server, DRAIN_S);
    g_autoptr(VmSound) heard = test_sound_server_dup_recording(rig->server);
    const double level = test_rms(heard, vm_sound_span(heard)) / (rig->tone.amplitude / G_SQRT2);
    return 1000 * level * level * vm_sound_duration_s(heard);
}

static void test_heard_whole(Rig *rig, gconstpointer data)
{
    /* Each 2 ms fade takes 1.25 ms worth of energy. The first begins before the device is open. */
    for (int n = 1; n <= 2; n++) {
        play_to_the_end(rig);
        g_assert_cmpfloat_with_epsilon(measure_heard_ms(rig), n * 147.5, 0.5);
    }
    g_assert_false(has_problem(rig, ""));
}

static void test_switch_and_edit(Rig *rig, gconstpointer data)
{
    play(rig, A_MINUTE);
    WAIT_UNTIL(hear(rig, &rig->tone) > 0.45 && vm_player_get_position(rig->player) > 0);
    const gint64 position = vm_player_get_position(rig->player);
    vm_player_switch(rig->player, tone_source(&rig->other));
    g_assert_cmpint(vm_player_get_position(rig->player), >=, position);
    WAIT_UNTIL(hear(rig, &rig->other) > 0.22 && hear(rig, &rig->tone) < 0.01);
    rig->other.amplitude = 0.75F;
    WAIT_UNTIL(hear(rig, &rig->other) > 0.7);

    vm_player_stop(rig->player);
    g_assert_false(vm_player_is_playing(rig->player));
    WAIT_UNTIL(hear(rig, &rig->other) == 0);
    g_assert_cmpint(rig->n_finishes, ==, 0);
}

static void test_loop(Rig *rig, gconstpointer data)
{
    vm_player_set_loop(rig->player, TRUE);
    play(rig, WINDOW);
    gint64 last = WINDOW.start;
    for (int n_wraps = 0; n_wraps < 3;) {
        WAIT_UNTIL(vm_player_get_position(rig->player) != last);
        const gint64 position = vm_player_get_position(rig->player);
        g_assert_true(position >= WINDOW.start && position < WINDOW.end);
        n_wraps += position < last;
        last = position;
    }
    vm_player_set_loop(rig->player, FALSE);
    WAIT_UNTIL(rig->n_finishes == 1);
    g_assert_cmpfloat(measure_heard_ms(rig), >, 3.9 * 147.5);
}

/* At the tests' latency the callback takes 50 ms at a time, which is 2205 samples. */
static void test_position_moves_between_callbacks(Rig *rig, gconstpointer data)
{
    play(rig, A_MINUTE);
    gint64 last = 0;
    for (int n_small_steps = 0; n_small_steps < 20;) {
        WAIT_UNTIL(vm_player_get_position(rig->player) != last);
        const gint64 position = vm_player_get_position(rig->player);
        g_assert_cmpint(position, >, last);
        n_small_steps += position - last < 500;
        last = position;
    }
}

static void test_choose_device(Rig *rig, gconstpointer data)
{
    WAIT_UNTIL(rig->n_changes > 0);
    g_auto(GStrv) devices = vm_player_dup_devices(rig->player);
    g_assert_true(g_strv_contains((const char *const *)devices, TEST_OTHER_DEVICE));
    vm_player_set_device(rig->player, TEST_OTHER_DEVICE);
    play_to_the_end(rig);
    g_assert_cmpfloat(measure_heard_ms(rig), ==, 0);
    g_assert_null(vm_player_dup_notice(rig->player));

    vm_player_set_device(rig->player, "Unplugged headphones");
    play_to_the_end(rig);
    g_assert_cmpfloat(measure_heard_ms(rig), >, 140);
    g_autofree char *notice = vm_player_dup_notice(rig->player);
    test_assert_contains(notice, "default device is used, as “Unplugged headphones”");
}

static void test_longest_latency(Rig *rig, gconstpointer data)
{
    WAIT_UNTIL(rig->n_changes > 0);
    g_setenv("VOICEMARK_LATENCY_MS", "1000", TRUE);
    vm_player_set_device(rig->player, NULL);
    play(rig, (VmSpan){0, 3 * SOURCE_HZ});
    WAIT_UNTIL(rig->n_finishes > 0);
    g_setenv("VOICEMARK_LATENCY_MS", LATENCY_MS, TRUE);
    g_assert_cmpfloat_with_epsilon(measure_heard_ms(rig), 2997.5, 0.5);

    g_autoptr(VmSound) heard = test_sound_server_dup_recording(rig->server);
    g_assert_cmpfloat_with_epsilon(
        (double)vm_span_length(find_sounding(heard)) / TEST_SERVER_RATE_HZ, 3, 0.001);
}

static gboolean holds_device(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    return *test_run_shell(folder, "sleep 0.1; pactl list short sink-inputs") != '\0';
}

static void test_idle_device_released(Rig *rig, gconstpointer data)
{
    play_to_the_end(rig);
    g_assert_true(holds_device());
    WAIT_UNTIL(!holds_device());
    g_assert_false(has_problem(rig, ""));

    test_sound_server_record(rig->server);
    play_to_the_end(rig);
    g_assert_cmpfloat_with_epsilon(measure_heard_ms(rig), 147.5, 0.5);
}

static void test_hammering(Rig *rig, gconstpointer data)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    for (int i = 0; i < 1000; i++) {
        const int start = g_rand_int_range(dice, 0, SOURCE_HZ);
        const int key = g_rand_int_range(dice, 0, 100);
        if (key < 40)
            play(rig, (VmSpan){start, start + g_rand_int_range(dice, 0, 2000)});
        else if (key < 70)
            vm_player_switch(rig->player, tone_source(&rig->other));
        else if (key < 85)
            vm_player_set_loop(rig->player, key % 2);
        else if (key < 99)
            vm_player_stop(rig->player);
        else
            vm_player_set_device(rig->player, start % 2 ? TEST_OTHER_DEVICE : NULL);
        idle();
    }
    vm_player_set_loop(rig->player, FALSE);
    vm_player_set_device(rig->player, NULL);
    play(rig, A_MINUTE);
    WAIT_UNTIL(hear(rig, &rig->tone) > 0.45);
}

static void test_device_lost(Rig *rig, gconstpointer data)
{
    play(rig, A_MINUTE);
    WAIT_UNTIL(vm_player_get_position(rig->player) > 0);
    test_sound_server_kill(rig->server);
    WAIT_UNTIL(!vm_player_is_playing(rig->player));
    g_assert_true(has_problem(rig, "has stopped working"));

    play(rig, WINDOW);
    WAIT_UNTIL(!vm_player_is_playing(rig->player));
    g_assert_true(has_problem(rig, "No audio device"));
    g_assert_cmpint(rig->n_finishes, ==, 0);

    test_sound_server_revive(rig->server);
    test_sound_server_record(rig->server);
    play_to_the_end(rig);
    g_assert_false(has_problem(rig, ""));
    g_assert_cmpfloat(measure_heard_ms(rig), >, 140);
}

static void test_device_hangs(Rig *rig, gconstpointer data)
{
    play(rig, A_MINUTE);
    WAIT_UNTIL(vm_player_get_position(rig->player) > 0);
    test_sound_server_freeze(rig->server, TRUE);
    WAIT_UNTIL(!vm_player_is_playing(rig->player));
    g_assert_true(has_problem(rig, "has stopped working"));

    play(rig, WINDOW);
    WAIT_UNTIL(!vm_player_is_playing(rig->player));
    g_assert_true(has_problem(rig, "does not answer"));

    test_sound_server_freeze(rig->server, FALSE);
    play_to_the_end(rig);
}

/* With the system's own ALSA set-up every missing card would be complained of. One that names a
 * missing card and a missing JACK does the same without touching real devices. */
static void test_quiet_without_device(void)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, 0);
        g_test_trap_assert_passed();
        g_test_trap_assert_stderr("");
        return;
    }
    g_autoptr(TestFolder) folder = test_folder_new();
    g_setenv("ALSA_CONFIG_PATH",
             test_write(folder, "alsa.conf", "pcm.default { type hw card NoSuchCard }\n"), TRUE);
    Rig rig = {.player = vm_player_new(NULL)};
    WAIT_UNTIL(has_problem(&rig, "No audio device"));
    g_object_unref(rig.player);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("VOICEMARK_LATENCY_MS", LATENCY_MS, TRUE);
    g_autoptr(TestSoundServer) server = g_test_subprocess() ? NULL : test_sound_server_start();
    g_test_add_func("/player/quiet-without-device", test_quiet_without_device);
    g_test_add("/player/heard-whole", Rig, server, set_up, test_heard_whole, tear_down);
    g_test_add("/player/switch-and-edit", Rig, server, set_up, test_switch_and_edit, tear_down);
    g_test_add("/player/loop", Rig, server, set_up, test_loop, tear_down);
    g_test_add("/player/position", Rig, server, set_up, test_position_moves_between_callbacks,
               tear_down);
    g_test_add("/player/choose-device", Rig, server, set_up, test_choose_device, tear_down);
    g_test_add("/player/longest-latency", Rig, server, set_up, test_longest_latency, tear_down);
    g_test_add("/player/idle-release", Rig, server, set_up, test_idle_device_released, tear_down);
    g_test_add("/player/hammering", Rig, server, set_up, test_hammering, tear_down);
    g_test_add("/player/device-lost", Rig, server, set_up, test_device_lost, tear_down);
    g_test_add("/player/device-hangs", Rig, server, set_up, test_device_hangs, tear_down);
    return g_test_run();
}
