/* Moving about and correcting, by keys and by pointer. */
#include "tests/gui/driver.h"

/* Times in the first vowel and in the hiss, and a window that shows the boundary between them. */
#define VOWEL_S 0.74
#define HISS_S 0.85
#define WINDOW_S 0.72
/* A little more than a pixel. */
#define SLACK 4

static double seconds(gint64 sample)
{
    return (double)sample / GUI_RATE_HZ;
}

static gboolean is_selected(Gui *gui, VmSpan span)
{
    VmSpan selection = vm_view_get_selection(gui->view);

    return selection.start == span.start && selection.end == span.end;
}

static gboolean shows(Gui *gui, double duration_s)
{
    return fabs(vm_view_get_range(gui->view).length - duration_s * GUI_RATE_HZ) < 1e-6;
}

static double replica_rms(Gui *gui, double start_s, double end_s)
{
    g_autoptr(VmSound) replica = gui_dup_signal(gui, VM_SIGNAL_REPLICA);

    return test_rms(replica, test_span(replica, start_s, end_s));
}

static void test_correct_save_reopen(Gui *gui, gconstpointer unused)
{
    const double loud = replica_rms(gui, 0.78, 0.79);

    gui_show(gui, WINDOW_S);
    gui_click(gui, &vm_label_lane, HISS_S);
    gui_wait_until(is_selected(gui, gui_segment_at(gui, HISS_S)));
    gui_press("s");
    gui_wait_until(gui_label_at(gui, HISS_S) == VM_LABEL_SILENT);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(gui->window)), ==, "• phrase.wav");

    /* The replica follows while the button is still down. */
    gint64 before = gui_segment_at(gui, VOWEL_S).end;

    gui_begin_drag(gui, &vm_label_lane, seconds(before), 0.77);
    gui_point(gui, &vm_label_lane, 0.75);
    gui_wait_until(gui_segment_at(gui, WINDOW_S).end < gui_sample(0.755));
    g_assert_cmpfloat(replica_rms(gui, 0.78, 0.79), <, loud / 10);
    gui_end_drag(gui);

    gint64 after = gui_segment_at(gui, WINDOW_S).end;

    g_assert_cmpint(after, ==, vm_marks_nearest(vm_view_get_state(gui->view)->marks, after));
    gui_press("ctrl+z");
    gui_wait_until(gui_segment_at(gui, WINDOW_S).end == before);
    g_assert_cmpint(gui_label_at(gui, HISS_S), ==, VM_LABEL_SILENT);
    gui_press("ctrl+shift+z");
    gui_wait_until(gui_segment_at(gui, WINDOW_S).end == after);

    gui_press("ctrl+s");
    gui_choose_file(gui, "corrected");
    gui_wait_until(!gui_is_modified(gui));
    gui_press("ctrl+q");
    gui_wait_until(gui->window == NULL);

    gui_launch(gui, "corrected.vmark");
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(gui->window)), ==, "corrected.vmark");
    g_assert_cmpint(gui_label_at(gui, HISS_S), ==, VM_LABEL_SILENT);
    g_assert_cmpint(gui_segment_at(gui, WINDOW_S).end, ==, after);
}

static void test_opens_on_first_sound(Gui *gui, gconstpointer unused)
{
    VmSpan visible = vm_view_get_visible(gui->view);

    g_assert_true(shows(gui, 0.150));
    g_assert_cmpint(visible.start, <, gui_sample(TEST_PHRASE_VOWEL_1_S));
    g_assert_cmpint(visible.end, >, gui_sample(TEST_PHRASE_VOWEL_1_S + 0.075));
}

static void test_paging_and_zoom(Gui *gui, gconstpointer unused)
{
    VmSpan first = vm_view_get_visible(gui->view);

    gui_press("Next");
    gui_wait_until(vm_view_get_visible(gui->view).start == first.end);
    g_assert_cmpint(vm_view_get_cursor(gui->view), >, first.end);
    gui_press("Prior");
    gui_wait_until(vm_view_get_visible(gui->view).start == first.start);
    gui_press("End");
    gui_wait_until(vm_view_get_visible(gui->view).end == gui_sample(TEST_PHRASE_END_S));
    gui_press("Home");
    gui_wait_until(vm_view_get_visible(gui->view).start == 0);

    gui_press("plus");
    gui_wait_until(shows(gui, 0.075));
    gui_press("--repeat 9 plus");
    gui_wait_until(vm_view_get_range(gui->view).length == 16);
    gui_press("--repeat 14 minus");
    gui_wait_until(shows(gui, TEST_PHRASE_END_S));
    gui_press("0");
    gui_wait_until(shows(gui, 0.150));
}

static void test_keys_alone(Gui *gui, gconstpointer unused)
{
    VmSpan vowel = gui_segment_at(gui, VOWEL_S);
    const VmMarks *marks = vm_view_get_state(gui->view)->marks;
    gint64 one = vm_marks_step(marks, vowel.end, -1);
    gint64 two = vm_marks_step(marks, one, -1);

    vm_view_set_cursor(gui->view, gui_sample(VOWEL_S));
    gui_press("bracketright");
    gui_wait_until(vm_view_get_cursor(gui->view) == vowel.end);
    gui_press("alt+Left alt+Left");
    gui_wait_until(gui_segment_at(gui, VOWEL_S).end == two);
    gui_press("alt+Right");
    gui_wait_until(gui_segment_at(gui, VOWEL_S).end == one);

    gui_press("Left shift+Left shift+Left shift+Left shift+Right");

    VmSpan periods = {vm_marks_step(marks, vm_marks_step(marks, two, -1), -1), two};

    gui_press("u");
    gui_wait_until(gui_label_at(gui, seconds(two - 1)) == VM_LABEL_UNVOICED);
    g_assert_true(is_selected(gui, periods));
    g_assert_true(is_selected(gui, gui_segment_at(gui, seconds(two - 1))));

    double pitch_hz = vm_pitch_track_at(vm_view_get_state(gui->view)->project->pitch, 0.5);

    gui_press("bracketleft ctrl+Up");
    gui_wait_until(vm_pitch_track_at(vm_view_get_state(gui->view)->project->pitch, 0.5) >
                   1.99 * pitch_hz);
    gui_press("ctrl+Down ctrl+a v");
    gui_wait_until(vm_span_length(gui_segment_at(gui, 0)) == gui_sample(TEST_PHRASE_END_S));
    g_assert_cmpfloat_with_epsilon(
        vm_pitch_track_at(vm_view_get_state(gui->view)->project->pitch, 0.5), pitch_hz, 0.02);
}

static void test_range_and_menu(Gui *gui, gconstpointer unused)
{
    gui_show(gui, 0.5);
    gui_begin_drag(gui, &vm_original_lane, 0.6, 0.55);
    gui_end_drag(gui);

    VmSpan selection = vm_view_get_selection(gui->view);

    g_assert_cmpfloat_with_epsilon(seconds(selection.start), 0.55, 0.002);
    g_assert_cmpfloat_with_epsilon(seconds(selection.end), 0.6, 0.002);

    gui_point(gui, &vm_replica_lane, 0.57);
    gui_xdotool("click 3");
    gui_wait_until(gtk_window_get_focus(GTK_WINDOW(gui->window)) != gui_child(gui, "timeline"));
    gui_press("Down Return");
    gui_wait_until(gui_label_at(gui, 0.57) == VM_LABEL_UNVOICED);
    g_assert_true(is_selected(gui, gui_segment_at(gui, 0.57)));

    gui_point(gui, &vm_original_lane, 0.52);
    gui_xdotool("click --repeat 2 --delay 1 1");
    gui_wait_until(is_selected(gui, gui_segment_at(gui, 0.52)));
}

static void test_escape_cancels_drag(Gui *gui, gconstpointer unused)
{
    gint64 before = gui_segment_at(gui, VOWEL_S).end;

    gui_show(gui, WINDOW_S);
    gui_begin_drag(gui, &vm_label_lane, seconds(before), HISS_S);
    gui_wait_until(gui_segment_at(gui, VOWEL_S).end > before);
    gui_press("s Escape");
    gui_wait_until(!vm_view_is_dragging(gui->view));
    gui_end_drag(gui);
    g_assert_cmpint(gui_segment_at(gui, VOWEL_S).end, ==, before);
    g_assert_false(gui_is_modified(gui));
}

static void test_wheel_and_overview(Gui *gui, gconstpointer unused)
{
    gui_show(gui, 0.5);
    gui_point(gui, &vm_original_lane, 0.53);
    gui_xdotool("keydown ctrl click 4 keyup ctrl");
    gui_wait_until(vm_view_get_range(gui->view).length < gui_sample(0.150));
    g_assert_cmpint(ABS(vm_view_get_pointer(gui->view) - gui_sample(0.53)), <=, SLACK);

    double start = vm_view_get_range(gui->view).start;

    gui_xdotool("click 5");
    gui_wait_until(vm_view_get_range(gui->view).start > start);

    gui_show(gui, 0.5);
    gui_begin_drag(gui, &vm_overview_lane, 0.52, 1.22);
    gui_end_drag(gui);
    g_assert_cmpfloat_with_epsilon(seconds(vm_view_get_visible(gui->view).start), 1.2, 0.004);
}

static void test_arrangements(Gui *gui, gconstpointer unused)
{
    gui_show(gui, 0.5);
    gui_press("3");
    gui_click(gui, &vm_overlaid_lane, 0.52);
    gui_wait_until(fabs(seconds(vm_view_get_cursor(gui->view)) - 0.52) < 0.002);
    gui_press("2");
    gui_click(gui, &vm_original_lane, 0.63);
    gui_wait_until(fabs(seconds(vm_view_get_cursor(gui->view)) - 0.63) < 0.003);
}

static gint64 count_reviewed(Gui *gui)
{
    return vm_labels_get_n_reviewed(vm_view_get_state(gui->view)->project->labels);
}

static void test_uncheck(Gui *gui, gconstpointer unused)
{
    VmDocument *document = vm_view_get_document(gui->view);
    const gint64 all = gui_sample(TEST_PHRASE_END_S);

    vm_document_check(document, (VmSpan){0, all});
    gui_show(gui, WINDOW_S);
    gui_press("shift+Return");
    gui_wait_until(count_reviewed(gui) == all - gui_sample(VM_WINDOW_S));
    gui_press("ctrl+z");
    gui_wait_until(count_reviewed(gui) == all);

    /* An edit outlasts it, until its label is restored. */
    const VmSpan hiss = gui_segment_at(gui, HISS_S);

    vm_document_set_label(document, hiss, VM_LABEL_SILENT);
    gui_press("ctrl+a shift+Return");
    gui_wait_until(count_reviewed(gui) == vm_span_length(hiss));
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "Shift+Backspace");
    gui_press("shift+BackSpace");
    gui_wait_until(count_reviewed(gui) == 0);
    g_assert_cmpint(gui_label_at(gui, HISS_S), ==, VM_LABEL_UNVOICED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/editing/correct-save-reopen", test_correct_save_reopen);
    gui_add_test("/editing/opens-on-first-sound", test_opens_on_first_sound);
    gui_add_test("/editing/paging-and-zoom", test_paging_and_zoom);
    gui_add_test("/editing/keys-alone", test_keys_alone);
    gui_add_test("/editing/range-and-menu", test_range_and_menu);
    gui_add_test("/editing/escape-cancels-drag", test_escape_cancels_drag);
    gui_add_test("/editing/wheel-and-overview", test_wheel_and_overview);
    gui_add_test("/editing/arrangements", test_arrangements);
    gui_add_test("/editing/uncheck", test_uncheck);
    return gui_run_tests();
}
