/* Times the real window at 1920×1080, on a private X server with the cairo renderer. */
#include "tests/bench/long-score.h"
#include "tests/bench/timings.h"
#include "tests/gui/driver.h"
#include "ui/commands/editing.h"
#include "ui/score/strip/strip.h"
#include "ui/state/settings.h"

#include <gdk/x11/gdkx.h>
#include <unistd.h>

#define N_LAUNCHES 5
#define LONGEST_LAUNCHED_S 60
#define N_FRAMES 40
#define N_EDITS 150
#define N_PLAYS 40
#define N_MOVES 40
#define MOVE_PX 30
/* Long enough for the frame clock to be idle, as it is when a person presses a key. */
#define PAUSE_US 40000

typedef struct {
    gint64 key_us;
    double pointer_x;
    gint64 motion_us;
    gint64 moved_us; /* when the first frame after the motion was painted */
    gint64 begun_us;
    gint64 painted_us;
} Clock;

static void note_time(gint64 *time_us)
{
    *time_us = g_get_monotonic_time();
}

/* The X server's share of the work counts too. */
static void note_painted(Clock *clock)
{
    gdk_display_sync(gdk_display_get_default());
    note_time(&clock->painted_us);
    if (clock->moved_us < clock->motion_us)
        clock->moved_us = clock->painted_us;
}

static gboolean note_key(Clock *clock)
{
    note_time(&clock->key_us);
    return GDK_EVENT_PROPAGATE;
}

/* GTK repeats the last motion after a frame, and that is no move. */
static void note_motion(Clock *clock, double x, double y)
{
    if (x != clock->pointer_x)
        note_time(&clock->motion_us);
    clock->pointer_x = x;
}

static void rest(gint64 duration_us)
{
    for (gint64 end_us = g_get_monotonic_time() + duration_us; g_get_monotonic_time() < end_us;)
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(500);
}

static void await_paint(const Clock *clock, gint64 since_us)
{
    while (clock->painted_us < since_us)
        g_main_context_iteration(NULL, TRUE);
}

/* The slowest zoom, with the view moving so that every lane is drawn anew. */
static void time_drawing(Gui *gui, Clock *clock, const char *name)
{
    const double n_samples = (double)vm_view_get_state(gui->view)->sound->n_samples;
    GArray *slowest = NULL;
    for (gint64 length = 16; (double)length < 8 * n_samples; length *= 8) {
        GArray *frames = timings_new();
        for (int i = 0; i < N_FRAMES; i++) {
            const double shown = MIN((double)length, n_samples) * (1 - 0.01 * (i % 2));
            vm_view_set_range(gui->view, (VmRange){(n_samples - shown) * i / N_FRAMES, shown});
            await_paint(clock, g_get_monotonic_time());
            timings_add(frames, clock->painted_us - clock->begun_us);
        }
        if (!slowest || timings_get_median(frames) > timings_get_median(slowest)) {
            g_clear_pointer(&slowest, g_array_unref);
            slowest = g_array_ref(frames);
        }
        g_array_unref(frames);
    }
    timings_print(slowest, name);
    g_array_unref(slowest);
}

static void time_edits(Gui *gui, Clock *clock)
{
    const VmSnapshot *state = vm_view_get_state(gui->view);
    const double length = vm_view_get_window_length(gui->view);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GArray) edits = timings_new();
    for (int i = 0; i < N_EDITS; i++) {
        const double start = g_rand_double(random) * ((double)state->sound->n_samples - length);
        const VmSpan span = {llround(start + length / 3), llround(start + 2 * length / 3)};
        vm_view_set_range(gui->view, (VmRange){start, length});
        vm_view_select(gui->view, span, span.start);
        rest(PAUSE_US);

        const gint64 start_us = g_get_monotonic_time();
        vm_editing_label(gui->view, (vm_labels_at(state->project->labels, span.start) +
                                     g_rand_int_range(random, 1, VM_N_LABELS)) %
                                        VM_N_LABELS);
        await_paint(clock, start_us);
        timings_add(edits, clock->painted_us - start_us);
        if (i > 0)
            vm_editing_undo(gui->view);
    }
    timings_print(edits, "edit_to_window");
}

static void await_rendering(Gui *gui)
{
    while (vm_document_get_rendered_share(vm_view_get_document(gui->view)) < 1)
        g_main_context_iteration(NULL, TRUE);
    rest(PAUSE_US);
}

/* From the pointer's motion to the painted window, as a clip in the middle is dragged to and fro.
 */
static void time_moves(Gui *gui, Clock *clock, double shown_s, const char *name)
{
    VmScoreView *view = vm_score_view_of(gui->view);
    GtkWidget *roll = gui_await_widget(GTK_WIDGET(gui->window), "score-roll");
    const VmScore *score = vm_score_view_get_score(view);
    const VmClip clip = *vm_score_get_clip(score, score->clips->len / 2);
    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    g_autoptr(GArray) moves = timings_new();
    vm_score_view_set_times(view, (VmInterval){clip.at_s - shown_s / 2, clip.at_s + shown_s / 2});
    await_rendering(gui);

    const VmStage stage = vm_strip_measure(VM_STRIP(roll));
    gui_point_within(roll, VM_GUTTER_PX + vm_stage_x(&stage, clip.at_s + clip.duration_s / 2),
                     vm_stage_y(&stage, clip.note));
    gui_xdotool("mousedown 1");
    for (int i = 0; i < N_MOVES; i++) {
        const guint64 revision = vm_view_get_state(gui->view)->revision;
        const int step_px = i % 4 < 2 ? MOVE_PX : -MOVE_PX;
        /* Not by xdotool: after a fork, every page that is written to faults. */
        XWarpPointer(display, None, None, 0, 0, 0, 0, step_px, step_px);
        XFlush(display);
        while (vm_view_get_state(gui->view)->revision == revision ||
               clock->moved_us < clock->motion_us)
            g_main_context_iteration(NULL, TRUE);
        timings_add(moves, clock->moved_us - clock->motion_us);
        await_rendering(gui);
    }
    gui_xdotool("mouseup 1");
    timings_print(moves, name);
}

/* With the view zooming, so that nothing that was drawn can be kept. */
static void time_zooming(Gui *gui, Clock *clock, double shown_s, const char *name)
{
    g_autoptr(GArray) frames = timings_new();
    for (int i = 0; i < N_FRAMES; i++) {
        vm_score_view_set_times(vm_score_view_of(gui->view),
                                (VmInterval){0, shown_s * (1 + 0.002 * (i + 1))});
        await_paint(clock, g_get_monotonic_time());
        timings_add(frames, clock->painted_us - clock->begun_us);
    }
    timings_print(frames, name);
}

static void time_score(Gui *gui, Clock *clock)
{
    g_autoptr(VmScore) score = long_score_new(vm_view_get_state(gui->view));
    const double whole_s = vm_score_find_end_s(score);
    g_assert_true(vm_document_set_score(vm_view_get_document(gui->view), score, "Score", NULL));
    vm_score_view_set_shown(vm_score_view_of(gui->view), TRUE);
    vm_score_view_get_syllables(vm_score_view_of(gui->view));
    time_moves(gui, clock, whole_s, "clip_300s");
    time_moves(gui, clock, whole_s / 3, "clip_100s");
    time_moves(gui, clock, whole_s / 15, "clip_20s");
    time_zooming(gui, clock, whole_s, "zoom_300s");
    time_zooming(gui, clock, whole_s / 5, "zoom_60s");
}

static gboolean has_sounded(Gui *gui)
{
    g_autoptr(VmSound) heard = test_sound_server_dup_recording(gui->speaker);
    return test_rms(heard, vm_sound_span(heard)) > 0;
}

/* Until the sound has come back from the server, so its recording's delay is counted in. */
static void time_keys(Gui *gui, Clock *clock)
{
    g_autoptr(GArray) delays = timings_new();
    const int rate_hz = vm_view_get_state(gui->view)->sound->rate_hz;
    vm_view_set_range(gui->view, (VmRange){rate_hz, vm_view_get_window_length(gui->view)});
    vm_view_set_cursor(gui->view, rate_hz);
    for (int i = 0; i < N_PLAYS; i++) {
        test_sound_server_record(gui->speaker);
        rest(10L * PAUSE_US);
        g_spawn_command_line_async("xdotool key o", NULL);
        while (!has_sounded(gui))
            rest(1000);
        timings_add_since(delays, clock->key_us);
        rest(10L * PAUSE_US);
    }
    timings_print(delays, "key_to_sound");
}

/* The title is the file's name once the document can be edited. */
static gboolean is_on_show(Display *display, const char *title)
{
    Window ignored = 0;
    Window *windows = NULL;
    guint n_windows = 0;
    gboolean found = FALSE;
    XQueryTree(display, DefaultRootWindow(display), &ignored, &ignored, &windows, &n_windows);
    for (guint i = 0; i < n_windows && !found; i++) {
        XWindowAttributes attributes;
        char *name = NULL;
        found = XFetchName(display, windows[i], &name) && g_str_equal(name, title) &&
                XGetWindowAttributes(display, windows[i], &attributes) &&
                attributes.map_state == IsViewable;
        XFree(name);
    }
    XFree(windows);
    return found;
}

static void time_launches(const char *path)
{
    GdkDisplay *display = gdk_display_get_default();
    g_autofree char *title = g_path_get_basename(path);
    g_autoptr(GArray) launches = timings_new();
    gdk_x11_display_error_trap_push(display);
    for (int i = 0; i < N_LAUNCHES; i++) {
        const gint64 start_us = g_get_monotonic_time();
        g_autoptr(GSubprocess) program =
            g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv("VOICEMARK"), path, NULL);
        while (!is_on_show(gdk_x11_display_get_xdisplay(display), title))
            g_usleep(5000);
        timings_add_since(launches, start_us);
        g_subprocess_force_exit(program);
        g_subprocess_wait(program, NULL, NULL);
        rest(5L * PAUSE_US);
    }
    gdk_x11_display_error_trap_pop_ignored(display);
    timings_print_figure("launch_median_ms", timings_get_median(launches));
}

static void watch(Gui *gui, Clock *clock)
{
    GdkFrameClock *frames = gtk_widget_get_frame_clock(GTK_WIDGET(gui->window));
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *motion = gtk_event_controller_motion_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(gui->window), keys);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(note_key), clock);
    gtk_event_controller_set_propagation_phase(motion, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(gui->window), motion);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(note_motion), clock);
    g_signal_connect_swapped(frames, "before-paint", G_CALLBACK(note_time), &clock->begun_us);
    g_signal_connect_swapped(frames, "after-paint", G_CALLBACK(note_painted), clock);
}

static int run(void)
{
    const char *path = g_getenv("VOICEMARK_BENCH_INPUT");
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GSettings) settings = vm_editor_settings_new();
    Gui gui = {.folder = folder};
    Clock clock = {0};
    g_settings_set(settings, "window-size", "(ii)", 1920, 1080);
    g_assert_cmpint(symlink(path, test_path(folder, "a.wav")), ==, 0);
    gui_launch(&gui, "a.wav");
    await_rendering(&gui);

    if (vm_sound_duration_s(vm_view_get_state(gui.view)->sound) < LONGEST_LAUNCHED_S)
        time_launches(path);
    gui_focus(GTK_WINDOW(gui.window));
    watch(&gui, &clock);
    time_keys(&gui, &clock);
    time_edits(&gui, &clock);
    time_drawing(&gui, &clock, "draw");
    g_settings_set_boolean(settings, "show-spectrograms", TRUE);
    time_drawing(&gui, &clock, "spectrograms");
    timings_print_peak();
    time_score(&gui, &clock);
    gtk_window_destroy(GTK_WINDOW(gui.window));
    return 0;
}

int main(int argc, char **argv)
{
    if (argc != 2 || !g_path_is_absolute(argv[1])) {
        g_printerr("Usage: VOICEMARK=EDITOR isolate bench-window /PATH/TO/SPEECH\n");
        return 2;
    }
    g_setenv("VOICEMARK_BENCH_INPUT", argv[1], TRUE);
    return gui_run("1920x1080x24", run);
}
