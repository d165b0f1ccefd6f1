/* The Score view as a whole: coming to it, its ruler and its bar, and what it keeps in sight. */
#include "tests/gui/score/pointing.h"

#define RULER_Y 12

static int measure_least(Gui *gui, GtkOrientation orientation)
{
    int least = 0;

    gtk_widget_measure(GTK_WIDGET(gui->window), orientation, -1, &least, NULL, NULL, NULL);
    return least;
}

static void test_is_built_when_shown(Gui *gui, gconstpointer unused)
{
    int width = measure_least(gui, GTK_ORIENTATION_HORIZONTAL);
    int height = measure_least(gui, GTK_ORIENTATION_VERTICAL);

    g_assert_null(adw_bin_get_child(gui_child(gui, "score_page")));
    gui_click_widget(gui_child(gui, "score_button"));
    gui_await_widget(GTK_WIDGET(gui->window), "score-hint");
    g_assert_true(gtk_widget_is_focus(gui_child(gui, "score_page")));
    g_assert_cmpint(measure_least(gui, GTK_ORIENTATION_HORIZONTAL), <=, width);
    g_assert_cmpint(measure_least(gui, GTK_ORIENTATION_VERTICAL), <=, height);

    gui_press("ctrl+1");
    gui_wait_until(gtk_widget_is_focus(gui_child(gui, "timeline")));
    g_assert_false(gtk_widget_get_mapped(gui_child(gui, "score_page")));
}

static void test_range(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = gui_score_view(gui);

    show_two_notes(gui);
    point_in(gui, "score-ruler", 2.95, RULER_Y);
    press_button(gui);
    point_in(gui, "score-ruler", 1.05, RULER_Y);
    gui_end_drag(gui);
    g_assert_cmpfloat(vm_score_view_get_range(view).start, ==, 1);
    g_assert_cmpfloat(vm_score_view_get_range(view).end, ==, 3);

    point_in(gui, "score-ruler", 3, RULER_Y);
    press_button(gui);
    point_in(gui, "score-ruler", 4, RULER_Y);
    gui_end_drag(gui);
    g_assert_cmpfloat(vm_score_view_get_range(view).start, ==, 1);
    g_assert_cmpfloat(vm_score_view_get_range(view).end, ==, 4);

    point_in(gui, "score-ruler", 5, RULER_Y);
    click(gui);
    g_assert_true(vm_interval_is_empty(vm_score_view_get_range(view)));
    g_assert_cmpfloat(vm_score_view_get_cursor_s(view), ==, 5);
}

static void test_wheel(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = gui_score_view(gui);

    show_two_notes(gui);

    VmInterval material = vm_score_view_get_material(view);

    point_in_roll(gui, 3, G3);
    gui_xdotool("click 4");
    gui_wait_until(vm_score_view_get_notes(view).start > 42);
    gui_xdotool("keydown ctrl click 4 keyup ctrl");
    gui_wait_until(vm_interval_length(vm_score_view_get_times(view)) < 6);

    VmInterval times = vm_score_view_get_times(view);

    g_assert_cmpfloat_with_epsilon((times.start + times.end) / 2, 3, 0.01);
    g_assert_cmpfloat(vm_score_view_get_material(view).end, ==, material.end);

    point_in(gui, "score-material", 0.5, 50);
    gui_xdotool("keydown ctrl click 4 keyup ctrl");
    gui_wait_until(vm_score_view_get_material(view).end < material.end);
    g_assert_cmpfloat(vm_score_view_get_times(view).end, ==, times.end);
}

static void test_follows_the_playhead(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = gui_score_view(gui);

    show_two_notes(gui);
    vm_score_view_set_playhead_s(view, 5.9);
    vm_score_view_set_playhead_s(view, 6.1);
    g_assert_cmpfloat_with_epsilon(vm_score_view_get_times(view).start, 5.5, 0.5);

    /* Unless the composer has looked elsewhere. */
    vm_score_view_set_times(view, (VmInterval){0, 6});
    vm_score_view_set_playhead_s(view, 6.2);
    g_assert_cmpfloat(vm_score_view_get_times(view).start, ==, 0);
}

static void test_tempo(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    gui_click_widget(gui_await_widget(GTK_WIDGET(gui->window), "tempo"));
    gui_await_widget(GTK_WIDGET(gui->window), "tempo-field");
    gui_press("ctrl+a 7 5 Return");
    gui_wait_until(gui_score(gui)->grid.tempo_bpm == 75);
    gui_press("Escape");
    gui_wait_until(gtk_widget_is_focus(gui_child(gui, "score_page")));
    drag_in_roll(gui, 2.25, E3, 3.5, E3);
    gui_assert_part(gui, 0, "C3@1 E3@3.2");
}

static GBytes *dup_picture(GtkWidget *widget)
{
    g_autoptr(GtkSnapshot) snapshot = gtk_snapshot_new();
    int height = gtk_widget_get_height(widget);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, gtk_widget_get_width(widget), height);
    cairo_t *cr = cairo_create(image);

    GTK_WIDGET_GET_CLASS(widget)->snapshot(widget, snapshot);

    g_autoptr(GskRenderNode) node = gtk_snapshot_to_node(snapshot);

    gsk_render_node_draw(node, cr);
    cairo_destroy(cr);

    GBytes *picture = g_bytes_new(cairo_image_surface_get_data(image),
                                  (gsize)height * cairo_image_surface_get_stride(image));

    cairo_surface_destroy(image);
    return picture;
}

/* What was kept from before an edit is what would be drawn afresh. */
static void test_roll_is_never_stale(Gui *gui, gconstpointer unused)
{
    static const char *const keys[] = {"ctrl+a", "Up", "alt+Right", "b",     "h",
                                       "3",      "m",  "u",         "ctrl+z"};

    show_two_notes(gui);

    GtkWidget *roll = find_strip(gui, "score-roll");

    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(GBytes) before = dup_picture(roll);
        guint64 revision = vm_view_get_state(gui->view)->revision;

        gui_press(keys[i]);
        gui_wait_until(i == 0 ? count_selected(gui) > 0
                              : vm_view_get_state(gui->view)->revision != revision);

        g_autoptr(GBytes) kept = dup_picture(roll);

        g_signal_emit_by_name(gui_score_view(gui), "changed", VM_SCORE_VOICES);

        g_autoptr(GBytes) fresh = dup_picture(roll);

        g_assert_false(g_bytes_equal(before, fresh));
        g_assert_true(g_bytes_equal(kept, fresh));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/score-page/is-built-when-shown", test_is_built_when_shown);
    gui_add_test("/score-page/range", test_range);
    gui_add_test("/score-page/wheel", test_wheel);
    gui_add_test("/score-page/follows-the-playhead", test_follows_the_playhead);
    gui_add_test("/score-page/tempo", test_tempo);
    gui_add_test("/score-page/roll-is-never-stale", test_roll_is_never_stale);
    return gui_run_tests();
}
