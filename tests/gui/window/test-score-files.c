/* Scores through the Import and Export dialogs. */
#include "tests/gui/driver.h"
#include "ui/state/score-view.h"

#define TABLE                                                                                      \
    "at,duration,from,to,note,gain,pan,part,take,bend\n0,1,0.3,0.8,A3,0,0,Alto,,\n1,0.5,1,1.5,C4," \
    "0,0,Alto,,\n"

static const VmScore *get_score(Gui *gui)
{
    return vm_view_get_state(gui->view)->project->score;
}

static void import_table(Gui *gui)
{
    test_write(gui->folder, "in.csv", TABLE);
    gui_press("ctrl+i");
    gui_choose_file(gui, "in.csv");
    gui_wait_until(get_score(gui)->clips->len == 2);
}

static void test_table(Gui *gui, gconstpointer unused)
{
    import_table(gui);
    g_assert_true(vm_score_view_is_shown(vm_score_view_of(gui->view)));
    gui_export(gui, "Tab Return", "out.csv");
    g_assert_cmpstr(test_read(gui->folder, "out.csv"), ==, TABLE);
    gui_press("ctrl+z");
    gui_wait_until(!gui_is_modified(gui));
    g_assert_false(vm_score_has_clips(get_score(gui)));
}

static void test_tune_on_a_tier(Gui *gui, gconstpointer unused)
{
    test_write(gui->folder, "words.srt", "1\n00:00:01,100 --> 00:00:01,400\nsee\n");
    gui_press("ctrl+i");
    gui_choose_file(gui, "words.srt");
    gui_wait_until(vm_view_get_state(gui->view)->project->tiers->len == 1);
    import_table(gui);
    gui_export(gui, "Tab Tab Return", "tune.mid");
    gui_press("ctrl+i");
    gui_choose_file(gui, "tune.mid");

    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG));

    gtk_drop_down_set_selected(GTK_DROP_DOWN(adw_message_dialog_get_extra_child(dialog)), 1);
    gui_answer(gui, ADW_TYPE_MESSAGE_DIALOG, "alt+i");
    gui_wait_until(vm_score_get_clip(get_score(gui), 0)->from_s >= 1.1);
    g_assert_cmpfloat(vm_score_get_clip(get_score(gui), 0)->note, ==, 57);
    g_assert_cmpfloat(vm_score_get_clip(get_score(gui), 1)->note, ==, 60);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/score-files/table", test_table);
    gui_add_test("/score-files/tune-on-a-tier", test_tune_on_a_tier);
    return gui_run_tests();
}
