/* The vertical scales of the pitch and the curves, and what the lanes show of a selection. */
#include "tests/gui/driver.h"
#include "ui/state/curves.h"
#include "ui/state/units.h"

/* The second vowel is steady at this pitch. */
#define VOWEL_HZ 150
#define VOWEL_S 1.25

static double span_of(Gui *gui, const VmLaneKind *kind)
{
    VmLevels shown = gui_await_levels(gui, kind)->shown;

    return shown.high - shown.low;
}

static gboolean shows(Gui *gui, const VmLaneKind *kind, double level)
{
    VmLevels shown = gui_await_levels(gui, kind)->shown;

    return level >= shown.low && level <= shown.high;
}

static void test_pitch_fits_and_zooms(Gui *gui, gconstpointer unused)
{
    const VmLaneKind *kind = &vm_pitch_lane;
    const double note = vm_hz_to_note(VOWEL_HZ);

    gui_show(gui, 1.18);
    vm_view_set_cursor(gui->view, gui_sample(VOWEL_S));
    g_assert_true(shows(gui, kind, note));

    const double fitted = span_of(gui, kind);

    g_assert_cmpfloat(fitted, <, 4);
    gui_press("alt+plus alt+plus");
    gui_wait_until(span_of(gui, kind) < fitted / 2);
    g_assert_true(shows(gui, kind, note));
    gui_press("--repeat 3 alt+Prior");
    gui_wait_until(!shows(gui, kind, note));
    gui_press("alt+0");
    gui_wait_until(shows(gui, kind, note));

    gui_point_at_level(gui, kind, VOWEL_S, note + 1);
    gui_xdotool("keydown ctrl keydown shift click --repeat 6 --delay 1 4 keyup shift keyup ctrl");
    gui_wait_until(span_of(gui, kind) < 1);
    g_assert_true(shows(gui, kind, note + 1));
    g_assert_cmpfloat(vm_view_get_range(gui->view).length, ==, gui_sample(VM_WINDOW_S));

    gui_press("alt+0");
    gui_point_within(GTK_WIDGET(gui_find_lane(gui, kind)), 50, 60);
    gui_xdotool("keydown ctrl click 5 keyup ctrl");
    gui_wait_until(span_of(gui, kind) > 3.5);

    const VmScale *scale = gui_await_levels(gui, kind);
    const double y = vm_scale_y(scale, scale->height, note);

    gui_xdotool("mousedown 1 mousemove_relative 0 30");
    gui_wait_until(vm_view_is_dragging(gui->view));
    gui_end_drag(gui);
    g_assert_cmpfloat_with_epsilon(vm_scale_y(scale, scale->height, note), y + 30, 0.01);

    /* The scale follows an edit, and the old pitch can still be clicked at its edge. */
    gui_press("alt+0 ctrl+Up");
    gui_wait_until(shows(gui, kind, note + 12));
    g_assert_false(shows(gui, kind, note));
    gui_point_at(gui, kind, VOWEL_S, 1 - 6 / scale->height);
    gui_xdotool("click 1");
    gui_wait_until(vm_pitch_track_at(vm_view_get_state(gui->view)->project->pitch, VOWEL_S) <
                   1.05 * VOWEL_HZ);
}

static double melody_note(Gui *gui)
{
    const VmCurve *curve = vm_curve_get_drawn(vm_view_get_state(gui->view), VM_CURVE_PITCH);

    return curve != NULL ? round(100 * vm_hz_to_note(curve->points[0].value)) / 100 : 0;
}

static void test_melody(Gui *gui, gconstpointer unused)
{
    const VmLaneKind *kind = &vm_curve_lanes[VM_CURVE_PITCH];

    gtk_window_set_default_size(GTK_WINDOW(gui->window), 1024, 640);
    gui_wait_until(gtk_widget_get_height(GTK_WIDGET(gui->window)) <= 640);
    gui_show(gui, 1.18);
    vm_view_show_curve(gui->view, VM_CURVE_PITCH, TRUE);

    const VmScale *scale = gui_await_levels(gui, kind);
    const VmLevels before = scale->shown;

    g_assert_cmpfloat(vm_scale_get_step_px(scale, scale->height), >=, 10);
    gui_point_at_level(gui, kind, VOWEL_S, 52.3);
    gui_xdotool("mousedown 1");
    gui_wait_until(melody_note(gui) == 52);

    /* It stays as it is under a drag that leaves it, and follows afterwards. */
    gui_point_at_level(gui, kind, VOWEL_S, 60);
    gui_wait_until(melody_note(gui) == 60);
    g_assert_cmpfloat(gui_await_levels(gui, kind)->shown.high, ==, before.high);
    gui_end_drag(gui);
    g_assert_true(shows(gui, kind, 60));

    gui_press("k");
    gui_await_widget(GTK_WIDGET(gui->window), "VmBreakpointEditor");
    gui_xdotool("type A3-14c");
    gui_press("Return");
    gui_wait_until(melody_note(gui) == 56.86);
}

static void test_every_curve_zooms(Gui *gui, gconstpointer unused)
{
    gui_point_within(gui_child(gui, "title"), 5, 5);
    for (VmCurveKind curve = 0; curve < VM_N_CURVES; curve++) {
        const VmLaneKind *kind = &vm_curve_lanes[curve];

        vm_view_show_curve(gui->view, curve, TRUE);

        const double fitted = span_of(gui, kind);

        gui_press("alt+plus");
        gui_wait_until(span_of(gui, kind) < 0.7 * fitted);
        g_assert_true(shows(gui, kind, gui_await_levels(gui, kind)->survey.focus));
        gui_press("--delay 0 --repeat 20 alt+minus");
        gui_wait_until(span_of(gui, kind) >= 0.99 * fitted);
        g_assert_true(isfinite(span_of(gui, kind)));
        vm_view_show_curve(gui->view, curve, FALSE);
    }
}

/* Red less blue, in the lane's backdrop at that time: orange is warm, blue cold and grey neither.
 */
static int measure_warmth(Gui *gui, double time_s)
{
    VmLane *lane = gui_find_lane(gui, &vm_original_lane);
    VmAxis axis = vm_lane_get_axis(lane);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(image);

    GTK_WIDGET_GET_CLASS(lane)->snapshot(GTK_WIDGET(lane), snapshot);

    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);

    cairo_translate(cr, -VM_GUTTER_PX - vm_axis_pixel(&axis, gui_sample(time_s)), -8);
    gsk_render_node_draw(node, cr);
    cairo_destroy(cr);

    guint32 pixel = *(guint32 *)cairo_image_surface_get_data(image);

    cairo_surface_destroy(image);
    return (int)(pixel >> 16 & 0xff) - (int)(pixel & 0xff);
}

static void test_selection_keeps_colours(Gui *gui, gconstpointer unused)
{
    gui_show(gui, 0.72);

    const int voiced = measure_warmth(gui, 0.74);
    const int unvoiced = measure_warmth(gui, 0.85);

    g_assert_cmpint(voiced, >, 0);
    gui_press("ctrl+a");
    gui_wait_until(!vm_span_is_empty(vm_view_get_selection(gui->view)));
    g_assert_cmpint(measure_warmth(gui, 0.74), >, voiced + 15);
    g_assert_cmpint(measure_warmth(gui, 0.85), <, unvoiced - 15);
}

static void follow(VmScale *scale, double start, VmLevels content, gint64 now_ms)
{
    scale->survey = (VmSurvey){{start, 1000}, 200, content, content.low, 3, 0.4, {20, 90}};
    vm_scale_follow(scale, 1000 * now_ms, TRUE);
}

/* A frame every 16 ms, over content whose range keeps changing. */
static void test_scrolling_does_not_jitter(void)
{
    VmScale scale = {0};
    gint64 now_ms = 1;

    follow(&scale, 0, (VmLevels){59, 61}, now_ms);
    for (int i = 1; i < 100; i++) {
        const VmLevels old = scale.shown;
        const double swing = 1 + i / 20.0 * fabs(sin(i));

        follow(&scale, 50 * i, (VmLevels){60 - swing, 60 + swing}, now_ms += 16);
        g_assert_cmpfloat(scale.shown.low, <=, old.low + 1e-9);
        g_assert_cmpfloat(scale.shown.high, >=, old.high - 1e-9);
        g_assert_cmpfloat(scale.shown.high - old.high, <, 0.5);
    }
    g_assert_cmpfloat(scale.shown.high, >, 65);

    /* At rest, it closes in by steps. */
    int n_steps = 0;

    for (int i = 0; i < 40; i++) {
        const double old_high = scale.shown.high;

        follow(&scale, 5000, (VmLevels){59, 61}, now_ms += 16);
        n_steps += scale.shown.high < old_high;
    }
    g_assert_cmpint(n_steps, >, 4);
    g_assert_true(vm_scale_is_at_rest(&scale));
    g_assert_cmpfloat(scale.shown.high - scale.shown.low, ==, 3);

    /* A leap to another place is fitted at once. A scale zoomed by hand keeps its span there. */
    follow(&scale, 9000, (VmLevels){40, 41}, now_ms += 16);
    g_assert_cmpfloat(scale.shown.low, ==, 39);
    vm_scale_zoom(&scale, 0.5, 40);
    follow(&scale, 9000, (VmLevels){40, 41}, now_ms += 1000);
    follow(&scale, 20000, (VmLevels){70, 75}, now_ms + 16);
    g_assert_cmpfloat(scale.shown.low, ==, 69.25);
    g_assert_cmpfloat(scale.shown.high, ==, 70.75);
}

static void test_cents(void)
{
    static const struct {
        double note;
        const char *text;
    } cases[] = {{69, "A4"},     {57.14, "A3 +14¢"}, {45.86, "A♯2 −14¢"},
                 {59.996, "C4"}, {59.5, "B3 +50¢"},  {59.51, "C4 −49¢"}};
    double note = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = vm_format_note(vm_note_to_hz(cases[i].note));

        g_assert_cmpstr(text, ==, cases[i].text);
        g_assert_true(vm_note_parse_name(text, &note));
        g_assert_cmpfloat_with_epsilon(note, cases[i].note, 0.005);
    }
    g_assert_true(vm_note_parse_name("bb2-14c", &note));
    g_assert_cmpfloat_with_epsilon(note, 45.86, 1e-9);
    g_assert_false(vm_note_parse_name("A3+", &note));
    g_assert_false(vm_note_parse_name("H3", &note));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scales/scrolling-does-not-jitter", test_scrolling_does_not_jitter);
    g_test_add_func("/scales/cents", test_cents);
    gui_add_test("/scales/pitch-fits-and-zooms", test_pitch_fits_and_zooms);
    gui_add_test("/scales/melody", test_melody);
    gui_add_test("/scales/every-curve-zooms", test_every_curve_zooms);
    gui_add_test("/scales/selection-keeps-colours", test_selection_keeps_colours);
    return gui_run_tests();
}
