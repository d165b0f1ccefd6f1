/* The pointer in the piano roll. */
#include "tests/gui/score/pointing.h"

static void test_selecting(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = gui_score_view(gui);

    show_two_notes(gui);
    point_in_roll(gui, 2.25, E3);
    click(gui);
    g_assert_cmpint(vm_score_view_find_selected(view), ==, 1);

    gui_xdotool("keydown shift");
    point_in_roll(gui, 1.25, C3);
    click(gui);
    g_assert_cmpuint(count_selected(gui), ==, 2);
    gui_xdotool("keyup shift keydown ctrl");
    point_in_roll(gui, 2.25, E3);
    click(gui);
    gui_xdotool("keyup ctrl");
    g_assert_cmpuint(count_selected(gui), ==, 1);
    g_assert_cmpint(vm_score_view_find_selected(view), ==, 0);

    point_in_roll(gui, 4.05, G3);
    click(gui);
    g_assert_cmpuint(count_selected(gui), ==, 0);
    g_assert_cmpfloat(vm_score_view_get_cursor_s(view), ==, 4);

    drag_in_roll(gui, 3, G3, 0.5, D3);
    g_assert_cmpuint(count_selected(gui), ==, 1);
    g_assert_cmpint(vm_score_view_find_selected(view), ==, 1);
    g_assert_cmpstr(undo_name(gui), ==, "Start");
}

static void test_move_snaps_the_beat(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    drag_in_roll(gui, 2.25, E3, 3.2, G3);
    gui_assert_part(gui, 0, "C3@1 G3@3");

    gui_press("ctrl+z");
    gui_wait_until(g_str_equal(undo_name(gui), "Start"));
    gui_assert_part(gui, 0, "C3@1 E3@2");
}

static void test_shift_frees(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    gui_xdotool("keydown shift");
    drag_in_roll(gui, 2.25, E3, 2.85, E3 + 1.5);
    gui_xdotool("keyup shift");
    g_assert_cmpfloat_with_epsilon(gui_beat_s(gui, gui_clip(gui, 1)), 2.6, 0.02);
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 1)->note, E3 + 1.5, 0.1);

    /* A later change of pitch alone leaves its time free. */
    double at_s = gui_clip(gui, 1)->at_s;

    drag_in_roll(gui, 2.85, E3 + 1.5, 2.85, G3 + 2);
    g_assert_cmpfloat(gui_clip(gui, 1)->note, ==, G3 + 2);
    g_assert_cmpfloat(gui_clip(gui, 1)->at_s, ==, at_s);
}

static void test_several_move_within_the_scale(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    gtk_widget_activate_action(gui_await_widget(GTK_WIDGET(gui->window), "scale"), "grid.scale",
                               "i", 0xAB5);
    drag_in_roll(gui, 0.5, G3, 3, C3 - 2);
    drag_in_roll(gui, 1.25, C3, 1.75, D3);
    gui_assert_part(gui, 0, "D3@1.5 F3@2.5");
    g_assert_cmpuint(count_selected(gui), ==, 2);
}

static void test_copying(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    gui_xdotool("keydown ctrl");
    drag_in_roll(gui, 1.25, C3, 4.25, D3);
    gui_xdotool("keyup ctrl");
    gui_assert_part(gui, 0, "C3@1 E3@2 D3@4");
    g_assert_cmpint(vm_score_view_find_selected(gui_score_view(gui)), ==, 2);

    /* A copy that sounds with its original makes a chord. */
    gui_xdotool("keydown ctrl");
    drag_in_roll(gui, 4.25, D3, 4.25, F3);
    gui_xdotool("keyup ctrl");
    gui_assert_part(gui, 0, "C3@1 E3@2 D3@4");
    gui_assert_part(gui, 1, "F3@4");
}

static void test_own_pitch_row(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    drag_in_roll(gui, 2.25, E3, 2.25, VM_OWN_PITCH);
    g_assert_cmpfloat(gui_clip(gui, 1)->note, ==, VM_OWN_PITCH);
    drag_in_roll(gui, 2.25, VM_OWN_PITCH, 3.25, G3);
    gui_assert_part(gui, 0, "C3@1 G3@3");
}

static void test_resizing(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);

    double at_s = gui_clip(gui, 1)->at_s;

    drag_in_roll(gui, 2.485, E3, 3.45, E3);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(gui_clip(gui, 1)), 3.5, 1e-9);
    drag_in_roll(gui, at_s + 0.015, E3, at_s + 0.55, E3);
    gui_assert_part(gui, 0, "C3@1 E3@2.5");
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(gui_clip(gui, 1)), 3.5, 1e-9);

    /* Dragged past its start, it keeps one step. */
    drag_in_roll(gui, 3.485, E3, 0.5, E3);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(gui_clip(gui, 1)), 2.75, 1e-9);
}

static gboolean sounds_at(Gui *gui, double time_s)
{
    VmWave *wave = vm_document_get_wave(vm_view_get_document(gui->view), VM_SIGNAL_SCORE);

    return vm_wave_get_peaks(wave, (VmSpan){gui_sample(time_s), gui_sample(time_s + 0.1)}).high >
           0.01;
}

static void test_escape_cancels(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    point_in_roll(gui, 1.25, C3);
    press_button(gui);
    point_in_roll(gui, 4.25, G3);
    gui_wait_until(sounds_at(gui, 4.2) && !sounds_at(gui, 1.2));

    gui_press("Escape");
    gui_wait_until(!vm_view_is_dragging(gui->view));
    point_in_roll(gui, 5, D3);
    gui_xdotool("mouseup 1");
    gui_assert_part(gui, 0, "C3@1 E3@2");
    g_assert_cmpuint(count_selected(gui), ==, 0);
    g_assert_cmpstr(undo_name(gui), ==, "Start");
    gui_wait_until(sounds_at(gui, 1.2));
}

static void test_double_click_adds(Gui *gui, gconstpointer unused)
{
    show_score(gui);
    point_in_roll(gui, 1.2, D3);
    gui_xdotool("click --repeat 2 --delay 30 1");
    gui_wait_until(gui_score(gui)->clips->len == 1);
    point_in_roll(gui, 3.1, G3);
    gui_xdotool("click --repeat 2 --delay 30 1");
    gui_wait_until(gui_score(gui)->clips->len == 2);
    gui_assert_part(gui, 0, "D3@1 G3@3");
    g_assert_cmpfloat(gui_clip(gui, 0)->to_s, <, TEST_PHRASE_VOWEL_2_S);
    g_assert_cmpfloat(gui_clip(gui, 1)->to_s, >, TEST_PHRASE_VOWEL_2_S);
}

static void test_context_menu(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    point_in_roll(gui, 2.25, E3);
    gui_xdotool("click 3");
    gui_await_widget(gui_child(gui, "score_page"), "GtkPopoverMenu");
    gui_press("Home Return");
    gui_wait_until(gui_score(gui)->clips->len == 1);
    gui_assert_part(gui, 0, "C3@1");

    gui_wait_until(gtk_widget_is_focus(gui_child(gui, "score_page")));
    gui_press("ctrl+a Menu");
    gui_await_widget(gui_child(gui, "score_page"), "GtkPopoverMenu");
    gui_press("Home Return");
    gui_wait_until(gui_score(gui)->clips->len == 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/roll/selecting", test_selecting);
    gui_add_test("/roll/move-snaps-the-beat", test_move_snaps_the_beat);
    gui_add_test("/roll/shift-frees", test_shift_frees);
    gui_add_test("/roll/several-move-within-the-scale", test_several_move_within_the_scale);
    gui_add_test("/roll/copying", test_copying);
    gui_add_test("/roll/own-pitch-row", test_own_pitch_row);
    gui_add_test("/roll/resizing", test_resizing);
    gui_add_test("/roll/escape-cancels", test_escape_cancels);
    gui_add_test("/roll/double-click-adds", test_double_click_adds);
    gui_add_test("/roll/context-menu", test_context_menu);
    return gui_run_tests();
}
