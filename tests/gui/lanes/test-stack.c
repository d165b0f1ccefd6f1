/* Resizing and folding lanes, and giving one the whole height. */
#include "tests/gui/driver.h"

static int height_of(Gui *gui, const VmLaneKind *kind)
{
    GtkWidget *lane = GTK_WIDGET(gui_find_lane(gui, kind));

    return gtk_widget_get_mapped(lane) ? gtk_widget_get_allocated_height(lane) : 0;
}

static int page_height(Gui *gui)
{
    return gtk_widget_get_height(gtk_widget_get_parent(gui_child(gui, "timeline")));
}

static gboolean is_folded(Gui *gui, const VmLaneKind *kind)
{
    return height_of(gui, kind) > 0 && height_of(gui, kind) < MIN(kind->min_height, 24);
}

static void point_at_edge(Gui *gui, const VmLaneKind *kind)
{
    gui_point_within(GTK_WIDGET(gui_find_lane(gui, kind)), 300, height_of(gui, kind) - 1);
}

static void begin_resize(Gui *gui, const VmLaneKind *kind, int distance)
{
    point_at_edge(gui, kind);
    gui_xdotool("mousedown 1 mousemove_relative -- 0 %d", distance);
    gui_wait_until(vm_view_is_dragging(gui->view));
}

static void resize(Gui *gui, const VmLaneKind *kind, int distance)
{
    begin_resize(gui, kind, distance);
    gui_end_drag(gui);
}

static void test_resize_remember_reset(Gui *gui, gconstpointer unused)
{
    const int usual = height_of(gui, &vm_pitch_lane);
    const int labels = height_of(gui, &vm_label_lane);
    const gint64 cursor = vm_view_get_cursor(gui->view);

    resize(gui, &vm_label_lane, -120);
    g_assert_cmpint(height_of(gui, &vm_pitch_lane), ==, usual + 120);
    g_assert_cmpint(height_of(gui, &vm_label_lane), ==, labels);
    g_assert_cmpint(ABS(height_of(gui, &vm_original_lane) - height_of(gui, &vm_replica_lane)), <=,
                    1);
    g_assert_cmpint(vm_view_get_cursor(gui->view), ==, cursor);

    begin_resize(gui, &vm_label_lane, 50);
    gui_wait_until(height_of(gui, &vm_label_lane) == labels + 50);
    gui_press("Escape");
    gui_end_drag(gui);
    g_assert_cmpint(height_of(gui, &vm_label_lane), ==, labels);

    gui_reopen(gui, "phrase.wav");
    g_assert_cmpint(height_of(gui, &vm_pitch_lane), ==, usual + 120);

    /* A further lane still finds room. */
    gui_press("4");
    gui_wait_until(height_of(gui, &vm_pitch_lane) < usual + 120);
    g_assert_cmpint(gtk_widget_get_height(gui_child(gui, "timeline")), ==, page_height(gui));
    gui_press("4 shift+z");
    gui_wait_until(height_of(gui, &vm_pitch_lane) == usual);

    resize(gui, &vm_label_lane, 30);
    point_at_edge(gui, &vm_original_lane);
    gui_xdotool("click --repeat 2 --delay 1 1");
    gui_wait_until(height_of(gui, &vm_label_lane) == labels);
}

static void test_every_lane(Gui *gui, gconstpointer unused)
{
    const VmLaneKind *const kinds[] = {
        &vm_overview_lane, &vm_ruler_lane,      &vm_original_lane,
        &vm_replica_lane,  &vm_difference_lane, &vm_result_lane,
        &vm_label_lane,    &vm_pitch_lane,      &vm_curve_lanes[VM_CURVE_GAIN],
    };

    vm_view_show_curve(gui->view, VM_CURVE_GAIN, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        const int usual = height_of(gui, kinds[i]);

        gui_point_within(GTK_WIDGET(gui_find_lane(gui, kinds[i])), 300, 12);
        gui_press("z");
        gui_wait_until(height_of(gui, kinds[i]) >=
                       page_height(gui) - vm_overview_lane.min_height - vm_ruler_lane.min_height);
        gui_press("z x");
        gui_wait_until(is_folded(gui, kinds[i]));
        /* Another lane may lie under the pointer by now. */
        gui_press("x");
        gui_wait_until(height_of(gui, kinds[i]) == usual);

        resize(gui, kinds[i], 20);
        g_assert_cmpint(height_of(gui, kinds[i]), ==, usual + 20);
        gui_press("shift+z");
        gui_wait_until(height_of(gui, kinds[i]) == usual);
    }
    g_assert_false(gui_is_modified(gui));
}

static void test_fold_by_pointer(Gui *gui, gconstpointer unused)
{
    const int usual = height_of(gui, &vm_pitch_lane);

    gui_point_within(GTK_WIDGET(gui_find_lane(gui, &vm_original_lane)), 8, 10);
    gui_xdotool("click 1");
    gui_wait_until(is_folded(gui, &vm_original_lane));
    g_assert_cmpint(height_of(gui, &vm_pitch_lane), >, usual);

    gui_reopen(gui, "phrase.wav");
    g_assert_true(is_folded(gui, &vm_original_lane));

    const gint64 cursor = vm_view_get_cursor(gui->view);

    gui_point_within(GTK_WIDGET(gui_find_lane(gui, &vm_original_lane)), 500, 9);
    gui_xdotool("click 1");
    gui_wait_until(height_of(gui, &vm_pitch_lane) == usual);
    g_assert_cmpint(vm_view_get_cursor(gui->view), ==, cursor);

    gui_point_within(GTK_WIDGET(gui_find_lane(gui, &vm_pitch_lane)), 50, 40);
    gui_xdotool("click --repeat 2 --delay 1 1");
    gui_wait_until(height_of(gui, &vm_original_lane) == 0);

    /* The title's menu begins with the whole height. */
    gui_xdotool("click 3");
    gui_await_widget(GTK_WIDGET(gui->window), "GtkPopoverMenu");
    gui_press("Return");
    gui_wait_until(height_of(gui, &vm_pitch_lane) == usual);
}

static void test_keys_alone(Gui *gui, gconstpointer unused)
{
    gui_point_within(gui_child(gui, "title"), 5, 5);
    gui_press("z");
    gui_wait_until(height_of(gui, &vm_label_lane) == 0);
    g_assert_cmpint(height_of(gui, &vm_pitch_lane), >, page_height(gui) / 2);
    gui_press("Up");
    gui_wait_until(height_of(gui, &vm_label_lane) > page_height(gui) / 2);
    gui_press("z Up x");
    gui_wait_until(is_folded(gui, &vm_replica_lane));

    /* A lane that is asked for comes into sight. */
    gui_press("z 6");
    gui_wait_until(height_of(gui, &vm_spectrum_lane) > 0);
    vm_view_show_curve(gui->view, VM_CURVE_GAIN, TRUE);
    gui_press("x");
    gui_wait_until(is_folded(gui, &vm_curve_lanes[VM_CURVE_GAIN]));
    gui_press("k");
    gui_wait_until(!is_folded(gui, &vm_curve_lanes[VM_CURVE_GAIN]));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/stack/resize-remember-reset", test_resize_remember_reset);
    gui_add_test("/stack/every-lane", test_every_lane);
    gui_add_test("/stack/fold-by-pointer", test_fold_by_pointer);
    gui_add_test("/stack/keys-alone", test_keys_alone);
    return gui_run_tests();
}
