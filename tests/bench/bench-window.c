/* Times the real window at 1920×1080, on a private X server with the cairo renderer. */
#include "tests/bench/long-score.h"
#include "tests/bench/stopwatch.h"
#include "ui/commands/editing.h"
#include "ui/commands/reviewing.h"
#include "ui/lanes/drawing/band.h"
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
#define FORMANT_MOVE_PX 10
#define PHRASE_S 3
#define MIN_GHOST_PX 6

typedef struct Case Case;

struct Case {
    const char *name;
    void (*run)(Gui *gui, Stopwatch *watch, const Case *what);
    double shown_s;
    gboolean has_spectrograms;
};

static void await_rendering(Gui *gui)
{
    while (vm_document_get_rendered_share(vm_view_get_document(gui->view)) < 1)
        g_main_context_iteration(NULL, TRUE);
    stopwatch_rest(PAUSE_US);
}

/* The slowest zoom, with the view moving so that every lane is drawn anew. */
static void time_drawing(Gui *gui, Stopwatch *watch, const Case *what)
{
    const double n_samples = (double)vm_view_get_state(gui->view)->sound->n_samples;
    Laps slowest = {0};
    for (gint64 length = 16; (double)length < 8 * n_samples; length *= 8) {
        Laps frames = laps_new();
        for (int i = 0; i < N_FRAMES; i++) {
            const double shown = MIN((double)length, n_samples) * (1 - 0.01 * (i % 2));
            vm_view_set_range(gui->view, (VmRange){(n_samples - shown) * i / N_FRAMES, shown});
            stopwatch_await_paint(watch, stopwatch_now());
            laps_add(frames, watch->begun, watch->painted);
        }
        const gboolean is_slower =
            !slowest.real || timings_get_median(frames.real) > timings_get_median(slowest.real);
        laps_free(is_slower ? slowest : frames);
        slowest = is_slower ? frames : slowest;
    }
    laps_finish(slowest, what->name);
}

static void await_formants(Gui *gui)
{
    const VmSpan visible = vm_view_get_visible(gui->view);
    const int rate_hz = vm_view_get_state(gui->view)->sound->rate_hz;
    const VmSpan frames = {vm_sample_to_frame(visible.start, rate_hz),
                           vm_sample_to_frame(visible.end, rate_hz)};
    while (!vm_formant_cache_ask(vm_document_get_formants(vm_view_get_document(gui->view)), frames))
        g_main_context_iteration(NULL, TRUE);
}

/* Until the window shows all that there is to show. */
static void settle(Gui *gui, const Case *what)
{
    if (what->has_spectrograms)
        await_formants(gui);
    await_rendering(gui);
}

/* A third of a window, in the middle of the view, gets another label. */
static void time_edits(Gui *gui, Stopwatch *watch, const Case *what)
{
    const VmSnapshot *state = vm_view_get_state(gui->view);
    const double length = what->shown_s * state->sound->rate_hz;
    const double reach = vm_view_get_window_length(gui->view) / 6;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Laps edits = laps_new();
    for (int i = 0; i < N_EDITS; i++) {
        const double start = g_rand_double(random) * ((double)state->sound->n_samples - length);
        const VmSpan span = {llround(start + length / 2 - reach),
                             llround(start + length / 2 + reach)};
        vm_view_set_range(gui->view, (VmRange){start, length});
        vm_view_select(gui->view, span, span.start);
        settle(gui, what);

        const Moment pressed = stopwatch_now();
        vm_editing_label(gui->view, (vm_labels_at(state->project->labels, span.start) +
                                     g_rand_int_range(random, 1, VM_N_LABELS)) %
                                        VM_N_LABELS);
        stopwatch_await_paint(watch, pressed);
        laps_add(edits, pressed, watch->painted);
        vm_editing_undo(gui->view);
    }
    laps_finish(edits, what->name);
}

static gboolean shows_ghost(Gui *gui)
{
    const int rank = vm_reviewing_find_current(gui->view);
    const VmReview *review = vm_document_get_review(vm_view_get_document(gui->view));
    const VmAxis axis = vm_lane_get_axis(gui_find_lane(gui, &vm_replica_lane));
    return rank >= 0 && (double)vm_span_length(vm_review_get_doubt(review, rank)->span) >=
                            MIN_GHOST_PX * vm_axis_samples_per_px(&axis);
}

/* The labels change just before a doubt, so its ghost has to be rendered again. */
static void time_edits_by_ghost(Gui *gui, Stopwatch *watch, const Case *what)
{
    const VmSnapshot *state = vm_view_get_state(gui->view);
    const VmReview *review = vm_document_get_review(vm_view_get_document(gui->view));
    const int n_doubts = vm_review_get_n_doubts(review);
    const gint64 length = llround(vm_view_get_window_length(gui->view) / 3);
    Laps edits = laps_new();
    for (int i = 0; i < N_EDITS && n_doubts > 0; i++) {
        const gint64 end = vm_review_get_doubt(review, i % n_doubts)->span.start;
        const VmSpan span = {MAX(end - length, 0), end};
        vm_reviewing_go_to(gui->view, i % n_doubts);
        vm_view_select(gui->view, span, span.start);
        settle(gui, what);

        const Moment pressed = stopwatch_now();
        vm_editing_label(gui->view,
                         (vm_labels_at(state->project->labels, span.start) + 1) % VM_N_LABELS);
        stopwatch_await_paint(watch, pressed);
        const Moment painted = watch->painted;
        if (shows_ghost(gui))
            laps_add(edits, pressed, painted);
        vm_editing_undo(gui->view);
    }
    laps_finish(edits, what->name);
}

/* A doubt gets its other answer. The view leaps to the next doubt, whose ghost is rendered, and
 * every lane is drawn anew. */
static void time_answers(Gui *gui, Stopwatch *watch, const Case *what)
{
    VmDocument *document = vm_view_get_document(gui->view);
    const int n_doubts = vm_review_get_n_doubts(vm_document_get_review(document));
    Laps answers = laps_new();
    vm_view_set_range(gui->view, (VmRange){0, vm_view_get_window_length(gui->view)});
    for (int i = 0; i < N_EDITS && n_doubts > 1; i++) {
        vm_reviewing_go_to(gui->view, i % (n_doubts - 1));
        settle(gui, what);

        const Moment pressed = stopwatch_now();
        vm_reviewing_take_other(gui->view);
        stopwatch_await_paint(watch, pressed);
        const Moment painted = watch->painted;
        if (shows_ghost(gui))
            laps_add(answers, pressed, painted);
        vm_editing_undo(gui->view);
    }
    laps_finish(answers, what->name);
}

/* From the pointer's motion to the painted window, as what is under it is dragged to and fro. */
static void time_drag(Gui *gui, Stopwatch *watch, const Case *what, int x_px, int y_px)
{
    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    Laps moves = laps_new();
    gui_xdotool("mousedown 1");
    for (int i = 0; i < N_MOVES; i++) {
        const guint64 revision = vm_view_get_state(gui->view)->revision;
        const int sign = i % 4 < 2 ? 1 : -1;
        /* Not by xdotool: after a fork, every page that is written to faults. */
        XWarpPointer(display, None, None, 0, 0, 0, 0, sign * x_px, sign * y_px);
        XFlush(display);
        while (vm_view_get_state(gui->view)->revision == revision ||
               watch->moved.real_us < watch->motion.real_us)
            g_main_context_iteration(NULL, TRUE);
        laps_add(moves, watch->motion, watch->moved);
        /* A formant's step makes the whole result stale, and no hand would wait for that. */
        if (what->has_spectrograms)
            stopwatch_rest(PAUSE_US);
        else
            await_rendering(gui);
    }
    gui_xdotool("mouseup 1");
    laps_finish(moves, what->name);
}

/* F2, in the middle of the longest voiced stretch of the first phrase. */
static void time_formant(Gui *gui, Stopwatch *watch, const Case *what)
{
    const VmSnapshot *state = vm_view_get_state(gui->view);
    const VmStretch *stretches = vm_labels_get_stretches(state->project->labels);
    const double length = what->shown_s * state->sound->rate_hz;
    VmSpan longest = {0};
    for (gsize i = 0; i <= vm_labels_find(state->project->labels, (gint64)length - 1); i++) {
        if (stretches[i].label == VM_LABEL_VOICED &&
            vm_span_length(stretches[i].span) > vm_span_length(longest))
            longest = stretches[i].span;
    }
    const gint64 middle = (longest.start + longest.end) / 2;
    /* With a result, so that its waveform and spectrogram are drawn too. */
    g_assert_true(vm_document_set_settings(vm_view_get_document(gui->view),
                                           (const char *[]){"gain", "-1", NULL}, NULL));
    vm_view_set_range(gui->view, (VmRange){(double)middle - length / 2, length});
    vm_view_set_cursor(gui->view, middle);
    settle(gui, what);

    const VmFormants found =
        vm_formant_cache_find(vm_document_get_formants(vm_view_get_document(gui->view)),
                              vm_sample_to_frame(middle, state->sound->rate_hz));
    gui_point_at(gui, &vm_result_spectrogram_lane, (double)middle / GUI_RATE_HZ,
                 1 - found.hz[1] / vm_band_get_top_hz(state));
    time_drag(gui, watch, what, 0, -FORMANT_MOVE_PX);
    vm_editing_undo(gui->view);
    vm_editing_undo(gui->view);
}

static VmScoreView *show_score(Gui *gui)
{
    VmScoreView *view = vm_score_view_of(gui->view);
    if (!vm_score_has_clips(vm_score_view_get_score(view))) {
        g_autoptr(VmScore) score = long_score_new(vm_view_get_state(gui->view));
        g_assert_true(vm_document_set_score(vm_view_get_document(gui->view), score, "Score", NULL));
        vm_score_view_set_shown(view, TRUE);
        vm_score_view_get_syllables(view);
    }
    return view;
}

/* A clip in the middle of the score. */
static void time_clip(Gui *gui, Stopwatch *watch, const Case *what)
{
    VmScoreView *view = show_score(gui);
    GtkWidget *roll = gui_await_widget(GTK_WIDGET(gui->window), "score-roll");
    const VmScore *score = vm_score_view_get_score(view);
    const VmClip clip = *vm_score_get_clip(score, score->clips->len / 2);
    vm_score_view_set_times(
        view, (VmInterval){clip.at_s - what->shown_s / 2, clip.at_s + what->shown_s / 2});
    await_rendering(gui);

    const VmStage stage = vm_strip_measure(VM_STRIP(roll));
    gui_point_within(roll, VM_GUTTER_PX + vm_stage_x(&stage, clip.at_s + clip.duration_s / 2),
                     vm_stage_y(&stage, clip.note));
    time_drag(gui, watch, what, MOVE_PX, MOVE_PX);
}

/* With the view zooming, so that nothing that was drawn can be kept. */
static void time_zooming(Gui *gui, Stopwatch *watch, const Case *what)
{
    VmScoreView *view = show_score(gui);
    Laps frames = laps_new();
    await_rendering(gui);
    for (int i = 0; i < N_FRAMES; i++) {
        vm_score_view_set_times(view, (VmInterval){0, what->shown_s * (1 + 0.002 * (i + 1))});
        stopwatch_await_paint(watch, stopwatch_now());
        laps_add(frames, watch->begun, watch->painted);
    }
    laps_finish(frames, what->name);
}

static gboolean has_sounded(Gui *gui)
{
    g_autoptr(VmSound) heard = test_sound_server_dup_recording(gui->speaker);
    return test_rms(heard, vm_sound_span(heard)) > 0;
}

/* Until the sound has come back from the server, so its recording's delay is counted in. */
static void time_keys(Gui *gui, Stopwatch *watch, const Case *what)
{
    g_autoptr(GArray) delays = timings_new();
    const int rate_hz = vm_view_get_state(gui->view)->sound->rate_hz;
    vm_view_set_range(gui->view, (VmRange){rate_hz, vm_view_get_window_length(gui->view)});
    vm_view_set_cursor(gui->view, rate_hz);
    for (int i = 0; i < N_PLAYS; i++) {
        test_sound_server_record(gui->speaker);
        stopwatch_rest(10L * PAUSE_US);
        g_spawn_command_line_async("xdotool key o", NULL);
        while (!has_sounded(gui))
            stopwatch_rest(1000);
        timings_add_since(delays, watch->key.real_us);
        stopwatch_rest(10L * PAUSE_US);
    }
    timings_print(delays, what->name);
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

static void time_launches(Gui *gui, Stopwatch *watch, const Case *what)
{
    if (vm_sound_duration_s(vm_view_get_state(gui->view)->sound) >= LONGEST_LAUNCHED_S)
        return;

    const char *path = g_getenv("VOICEMARK_BENCH_INPUT");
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
        stopwatch_rest(5L * PAUSE_US);
    }
    gdk_x11_display_error_trap_pop_ignored(display);
    timings_print_figure("launch_median_ms", timings_get_median(launches));
    gui_focus(GTK_WINDOW(gui->window));
}

static void measure_memory(Gui *gui, Stopwatch *watch, const Case *what)
{
    timings_print_peak("peak_mb");
}

/* Those of the Score view come last, as they leave it on show. */
static const Case cases[] = {
    {"launch", .run = time_launches},
    {"key_to_sound", .run = time_keys},
    {"edit_to_window", time_edits, .shown_s = VM_WINDOW_S},
    {"edit_spectra", time_edits, VM_WINDOW_S, TRUE},
    {"edit_spectra_3s", time_edits, PHRASE_S, TRUE},
    {"ghost", .run = time_edits_by_ghost},
    {"ghost_spectra", time_edits_by_ghost, .has_spectrograms = TRUE},
    {"answer", .run = time_answers},
    {"answer_spectra", time_answers, .has_spectrograms = TRUE},
    {"draw", .run = time_drawing},
    {"spectrograms", time_drawing, .has_spectrograms = TRUE},
    {"peak", .run = measure_memory},
    {"formant", time_formant, PHRASE_S, TRUE},
    {"clip_300s", time_clip, .shown_s = 300},
    {"clip_100s", time_clip, .shown_s = 100},
    {"clip_20s", time_clip, .shown_s = 20},
    {"zoom_300s", time_zooming, .shown_s = 300},
    {"zoom_60s", time_zooming, .shown_s = 60},
};

static int run(void)
{
    const char *path = g_getenv("VOICEMARK_BENCH_INPUT");
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GSettings) settings = vm_editor_settings_new();
    Gui gui = {.folder = folder};
    g_auto(GStrv) chosen = g_strsplit(g_getenv("VOICEMARK_BENCH_CASES"), " ", -1);
    Stopwatch watch = {0};
    g_settings_set(settings, "window-size", "(ii)", 1920, 1080);
    g_assert_cmpint(symlink(path, test_path(folder, "a.wav")), ==, 0);
    gui_launch(&gui, "a.wav");
    await_rendering(&gui);

    gui_focus(GTK_WINDOW(gui.window));
    /* Or every edit would be the first, which changes the title. */
    vm_document_check(vm_view_get_document(gui.view), (VmSpan){0, 1});
    stopwatch_attach(&watch, GTK_WIDGET(gui.window));
    for (const Case *what = cases; what < cases + G_N_ELEMENTS(cases); what++) {
        if (chosen[0] != NULL && !g_strv_contains((const char *const *)chosen, what->name))
            continue;
        g_settings_set_boolean(settings, "show-spectrograms", what->has_spectrograms);
        stopwatch_rest(PAUSE_US);
        what->run(&gui, &watch, what);
    }
    gtk_window_destroy(GTK_WINDOW(gui.window));
    return 0;
}

static gboolean is_case(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (g_str_equal(cases[i].name, name))
            return TRUE;
    }
    return FALSE;
}

int main(int argc, char **argv)
{
    gboolean is_valid = argc >= 2 && g_path_is_absolute(argv[1]);
    for (int i = 2; i < argc; i++)
        is_valid &= is_case(argv[i]);
    if (!is_valid) {
        g_printerr(
            "Usage: VOICEMARK=EDITOR isolate bench-window /PATH/TO/SPEECH [CASE...]\nCases:");
        for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
            g_printerr(" %s", cases[i].name);
        g_printerr("\n");
        return 2;
    }

    g_autofree char *chosen = g_strjoinv(" ", argv + 2);
    g_setenv("VOICEMARK_BENCH_INPUT", argv[1], TRUE);
    g_setenv("VOICEMARK_BENCH_CASES", chosen, TRUE);
    return gui_run("1920x1080x24", run);
}
