/* Moving one formant: on the spectrograms, in the spectrum, by keys and on the Compose page. */
#include "tests/gui/driver.h"
#include "ui/commands/formants.h"

#define TOP_HZ (GUI_RATE_HZ / 2.0)
#define FIRST_VOWEL_S 0.55
#define SECOND_VOWEL_S 1.25
#define SECOND_VOWEL_HZ 150

static double get_value(Gui *gui, VmCurveKind kind, double time_s)
{
    return vm_settings_curve_at(vm_view_get_state(gui->view)->project->settings, kind, time_s);
}

static double await_hz(Gui *gui, int formant, double time_s)
{
    VmFormantCache *cache = vm_document_get_formants(vm_view_get_document(gui->view));
    gint64 frame = llround(time_s * VM_FRAMES_PER_S);

    gui_wait_until(vm_formant_cache_peek(cache, frame).hz[formant] > 0);
    return vm_formant_cache_peek(cache, frame).hz[formant];
}

static void point_at_hz(Gui *gui, const VmLaneKind *kind, double time_s, double hz)
{
    gui_point_at(gui, kind, time_s, 1 - hz / TOP_HZ);
}

/* The whole phrase, on the spectrogram that the Compose page leads to. */
static void go_to_spectrogram(Gui *gui)
{
    gui_press("f alt+3");
    gtk_widget_grab_focus(gui_await_widget(GTK_WIDGET(gui->window), "to-spectrogram"));
    gui_press("space");
    gui_wait_until(gtk_widget_is_focus(gui_child(gui, "timeline")));
}

static void begin_drag(Gui *gui, const VmLaneKind *kind, double time_s, double hz, double semitones)
{
    point_at_hz(gui, kind, time_s, hz);
    gui_xdotool("mousedown 1");
    point_at_hz(gui, kind, time_s, hz * exp2(semitones / 24));
    point_at_hz(gui, kind, time_s, hz * exp2(semitones / 12));
}

/* The level in the second vowel of the harmonic nearest to `hz`. */
static double measure_db(Gui *gui, VmSignal signal, double hz)
{
    gui_wait_until(vm_document_get_rendered_share(vm_view_get_document(gui->view)) == 1);

    g_autoptr(VmSound) sound = gui_dup_signal(gui, signal);

    return test_db(test_amplitude_at(sound, test_span(sound, 1.2, 1.3),
                                     SECOND_VOWEL_HZ * round(hz / SECOND_VOWEL_HZ)));
}

static void note_playing_cb(VmTransport *transport, gboolean *has_played)
{
    *has_played |= vm_transport_is_playing(transport) &&
                   vm_transport_get_signal(transport) == VM_SIGNAL_RESULT;
}

static void test_drag_moves_a_voiced_stretch(Gui *gui, gconstpointer unused)
{
    gboolean has_played = FALSE;

    g_signal_connect(gui->transport, "changed", G_CALLBACK(note_playing_cb), &has_played);
    go_to_spectrogram(gui);

    double hz = await_hz(gui, 1, SECOND_VOWEL_S);
    double goal_hz = hz * exp2(-4.0 / 12);

    begin_drag(gui, &vm_original_spectrogram_lane, SECOND_VOWEL_S, hz, -4);
    gui_find_lane(gui, &vm_original_spectrogram_lane);
    g_assert_cmpfloat_with_epsilon(get_value(gui, VM_CURVE_F2, SECOND_VOWEL_S), -4, 0.4);
    g_assert_true(has_played);
    g_signal_handlers_disconnect_by_data(gui->transport, &has_played);
    gui_end_drag(gui);
    g_assert_cmpfloat(get_value(gui, VM_CURVE_F2, FIRST_VOWEL_S), ==, 0);
    g_assert_cmpfloat(measure_db(gui, VM_SIGNAL_RESULT, goal_hz), >,
                      measure_db(gui, VM_SIGNAL_REPLICA, goal_hz) + 6);

    /* The result's spectrogram has taken over, with the track where it was left. */
    begin_drag(gui, &vm_result_spectrogram_lane, SECOND_VOWEL_S, goal_hz, -3);
    gui_end_drag(gui);
    g_assert_cmpfloat_with_epsilon(get_value(gui, VM_CURVE_F2, SECOND_VOWEL_S), -7, 0.8);
    gui_press("ctrl+z ctrl+z");
    gui_wait_until(!gui_is_modified(gui));
}

static void test_escape_leaves_nothing(Gui *gui, gconstpointer unused)
{
    go_to_spectrogram(gui);
    begin_drag(gui, &vm_original_spectrogram_lane, FIRST_VOWEL_S, await_hz(gui, 2, FIRST_VOWEL_S),
               3);
    gui_wait_until(get_value(gui, VM_CURVE_F3, FIRST_VOWEL_S) > 2);
    gui_press("Escape");
    gui_end_drag(gui);
    g_assert_false(gui_is_modified(gui));
    g_assert_false(vm_view_shows_any_curve(gui->view));

    /* Nor does hiding the lane. */
    begin_drag(gui, &vm_original_spectrogram_lane, FIRST_VOWEL_S, await_hz(gui, 2, FIRST_VOWEL_S),
               3);
    gui_wait_until(get_value(gui, VM_CURVE_F3, FIRST_VOWEL_S) > 2);
    gui_press("4");
    gui_end_drag(gui);
    g_assert_false(gui_is_modified(gui));
}

static void test_selecting_and_widening(Gui *gui, gconstpointer unused)
{
    const VmLaneKind *lane = &vm_original_spectrogram_lane;

    go_to_spectrogram(gui);

    double hz = await_hz(gui, 1, SECOND_VOWEL_S);

    point_at_hz(gui, lane, SECOND_VOWEL_S, hz);
    gui_xdotool("click 1");
    gui_wait_until(ABS(vm_view_get_cursor(gui->view) - gui_sample(SECOND_VOWEL_S)) < 200);
    point_at_hz(gui, lane, 1.15, hz);
    gui_xdotool("mousedown 1");
    point_at_hz(gui, lane, 1.35, hz);
    gui_end_drag(gui);
    g_assert_cmpfloat_with_epsilon((double)vm_span_length(vm_view_get_selection(gui->view)),
                                   0.2 * GUI_RATE_HZ, 200);
    g_assert_false(gui_is_modified(gui));

    gui_xdotool("keydown ctrl");
    begin_drag(gui, lane, SECOND_VOWEL_S, hz, 4);
    gui_end_drag(gui);
    gui_xdotool("keyup ctrl");
    g_assert_cmpfloat(get_value(gui, VM_CURVE_B2, SECOND_VOWEL_S), >, 1.3);
    g_assert_cmpfloat(get_value(gui, VM_CURVE_B2, 1.1), ==, 1);
    g_assert_cmpfloat(get_value(gui, VM_CURVE_F2, SECOND_VOWEL_S), ==, 0);

    point_at_hz(gui, &vm_result_spectrogram_lane, FIRST_VOWEL_S, await_hz(gui, 1, FIRST_VOWEL_S));
    gui_xdotool("click --repeat 2 --delay 40 1");
    gui_wait_until(vm_view_get_selection(gui->view).end == gui_segment_at(gui, FIRST_VOWEL_S).end);
    g_assert_cmpint(vm_view_get_selection(gui->view).start, ==,
                    gui_segment_at(gui, FIRST_VOWEL_S).start);
}

static void point_in_spectrum(Gui *gui, double hz)
{
    VmLane *lane = gui_find_lane(gui, &vm_spectrum_lane);

    gui_point_within(GTK_WIDGET(lane), VM_GUTTER_PX + vm_lane_get_axis(lane).width * hz / TOP_HZ,
                     gtk_widget_get_height(GTK_WIDGET(lane)) / 2.0);
}

static void test_peak(Gui *gui, gconstpointer unused)
{
    gui_press("f 6");
    vm_view_set_cursor(gui->view, gui_sample(FIRST_VOWEL_S));

    double hz = await_hz(gui, 1, FIRST_VOWEL_S);

    point_in_spectrum(gui, hz);
    gui_xdotool("mousedown 1");
    point_in_spectrum(gui, hz * exp2(2.0 / 12));
    point_in_spectrum(gui, hz * exp2(5.0 / 12));
    gui_end_drag(gui);
    g_assert_cmpfloat_with_epsilon(get_value(gui, VM_CURVE_F2, FIRST_VOWEL_S), 5, 0.4);
    g_assert_cmpfloat(get_value(gui, VM_CURVE_F2, SECOND_VOWEL_S), ==, 0);
    gui_press("ctrl+z");
    gui_wait_until(!gui_is_modified(gui));

    vm_view_select(gui->view, (VmSpan){gui_sample(0.45), gui_sample(FIRST_VOWEL_S)},
                   gui_sample(FIRST_VOWEL_S));
    point_in_spectrum(gui, hz);
    gui_xdotool("mousedown 1");
    point_in_spectrum(gui, hz * exp2(3.0 / 12));
    gui_end_drag(gui);
    g_assert_cmpfloat_with_epsilon(get_value(gui, VM_CURVE_F2, 0.5), 3, 0.4);
    g_assert_cmpfloat(get_value(gui, VM_CURVE_F2, 0.6), ==, 0);
}

static void test_keys_keep_a_shape(Gui *gui, gconstpointer unused)
{
    const char *const slope[] = {"f2", "0.4=0,0.7=3", NULL};

    vm_view_set_cursor(gui->view, gui_sample(FIRST_VOWEL_S));
    gui_press("h");
    gui_find_lane(gui, &vm_original_spectrogram_lane);
    g_assert_false(gui_is_modified(gui));

    g_assert_true(vm_document_set_settings(vm_view_get_document(gui->view), slope, NULL));
    gui_press("g h h h shift+h w w");
    gui_wait_until(get_value(gui, VM_CURVE_B2, FIRST_VOWEL_S) == 2);
    g_assert_cmpfloat_with_epsilon(get_value(gui, VM_CURVE_F2, 0.4), 1, 0.01);
    g_assert_cmpfloat_with_epsilon(get_value(gui, VM_CURVE_F2, 0.7), 4, 0.01);
    g_assert_cmpfloat(get_value(gui, VM_CURVE_F2, SECOND_VOWEL_S), ==, 3);

    gui_press("ctrl+a shift+g shift+h");
    gui_wait_until(get_value(gui, VM_CURVE_F1, SECOND_VOWEL_S) == -0.5);
    g_assert_null(vm_curve_get_drawn(vm_view_get_state(gui->view), VM_CURVE_F1));

    gui_press("Home h");
    gui_wait_until(gui_toast(gui) != NULL &&
                   strstr(adw_toast_get_title(gui_toast(gui)), "no F1") != NULL);
}

static void test_compose_page(Gui *gui, gconstpointer unused)
{
    GtkWidget *window = GTK_WIDGET(gui->window);

    gui_press("alt+3");

    GtkWidget *first = gui_await_widget(window, "f1");
    GtkWidget *third = gui_await_widget(window, "choose-f3");

    gtk_widget_grab_focus(third);
    gui_press("space");
    gtk_widget_grab_focus(gui_await_widget(gui_await_widget(window, "b3"), "GtkSpinButton"));
    g_assert_false(gtk_widget_get_visible(first));
    g_assert_false(gtk_widget_has_css_class(third, "in-use"));
    gui_press("ctrl+a 2 Return");
    gui_wait_until(get_value(gui, VM_CURVE_B3, 0) == 2);
    g_assert_true(gtk_widget_has_css_class(third, "in-use"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/formants/drag-moves-a-voiced-stretch", test_drag_moves_a_voiced_stretch);
    gui_add_test("/formants/escape-leaves-nothing", test_escape_leaves_nothing);
    gui_add_test("/formants/selecting-and-widening", test_selecting_and_widening);
    gui_add_test("/formants/peak", test_peak);
    gui_add_test("/formants/keys-keep-a-shape", test_keys_keep_a_shape);
    gui_add_test("/formants/compose-page", test_compose_page);
    return gui_run_tests();
}
