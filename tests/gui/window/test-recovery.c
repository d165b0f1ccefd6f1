/* What the window does so that no correction is lost, and importing. */
#include "tests/gui/driver.h"
#include "tests/support/programs.h"

#include <glib/gstdio.h>

static void run_cli(Gui *gui, const char *arguments)
{
    test_run_shell(gui->folder, "\"$VOICEMARK_CLI\" %s", arguments);
}

static void await_question(const char *heading)
{
    GtkWindow *dialog = gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG);

    g_assert_cmpstr(adw_message_dialog_get_heading(ADW_MESSAGE_DIALOG(dialog)), ==, heading);
}

static void answer(Gui *gui, const char *heading, const char *keys)
{
    await_question(heading);
    gui_answer(gui, ADW_TYPE_MESSAGE_DIALOG, keys);
}

static gboolean is_open(Gui *gui)
{
    return !gui_is_opening(gui) && vm_view_get_document(gui->view) != NULL;
}

static gboolean has_draft(Gui *gui)
{
    return *test_run_shell(gui->folder, "find \"$XDG_STATE_HOME\" -name origin") != '\0';
}

static void quit(Gui *gui)
{
    gui_press("ctrl+q");
    gui_wait_until(gui->window == NULL);
    gdk_display_sync(gdk_display_get_default());
}

static void test_killed(Gui *gui, gconstpointer unused)
{
    quit(gui);

    g_autoptr(GSubprocess) program =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv("VOICEMARK"),
                         test_path(gui->folder, "phrase.wav"), NULL);

    gui_xdotool("search --sync --onlyvisible --name ^phrase.wav$ windowfocus --sync");
    gui_press("ctrl+a u");
    gui_wait_until(has_draft(gui));
    g_subprocess_force_exit(program);
    g_subprocess_wait(program, NULL, NULL);

    gui_launch(gui, NULL);
    answer(gui, "Restore Unsaved Work?", "Escape");
    quit(gui);
    gui_launch(gui, "phrase.wav");
    answer(gui, "Restore Unsaved Work?", "Return");
    gui_wait_until(is_open(gui) && gui_is_modified(gui));
    g_assert_cmpint(gui_label_at(gui, 0.5), ==, VM_LABEL_UNVOICED);

    gui_press("ctrl+s");
    gui_choose_file(gui, "p.vmark");
    gui_wait_until(!has_draft(gui));
}

static void test_discarded_work_is_not_offered(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+a u");
    gui_wait_until(has_draft(gui));
    gui_press("ctrl+q");
    answer(gui, "Save Changes?", "alt+d");
    gui_wait_until(gui->window == NULL);
    g_assert_false(has_draft(gui));
}

static void test_draft_cannot_be_written(Gui *gui, gconstpointer unused)
{
    test_run_shell(gui->folder, "cd \"$XDG_STATE_HOME\"; rm -rf voicemark; touch voicemark");
    gui_press("ctrl+a u");
    gui_wait_until(gtk_widget_get_mapped(gui_child(gui, "draft_warning")));
    test_assert_contains(gtk_label_get_text(gui_child(gui, "draft_problem")), "cannot write");

    test_run_shell(gui->folder, "rm \"$XDG_STATE_HOME/voicemark\"");
    gui_press("s");
    gui_wait_until(!gtk_widget_get_mapped(gui_child(gui, "draft_warning")));
}

static void test_changed_on_disk(Gui *gui, gconstpointer unused)
{
    run_cli(gui, "analyze phrase.wav -o p.vmark");
    gui_reopen(gui, "p.vmark");
    run_cli(gui, "label p.vmark 0.4 0.5 S");

    const char *theirs = test_read(gui->folder, "p.vmark");

    gui_press("ctrl+a u ctrl+s");
    answer(gui, "Project Changed on Disk", "Escape");
    g_assert_cmpstr(test_read(gui->folder, "p.vmark"), ==, theirs);
    gui_press("ctrl+s");
    answer(gui, "Project Changed on Disk", "alt+l");
    gui_wait_until(is_open(gui) && !gui_is_modified(gui));
    g_assert_cmpint(gui_label_at(gui, 0.45), ==, VM_LABEL_SILENT);

    run_cli(gui, "label p.vmark 0.5 0.6 S");
    theirs = test_read(gui->folder, "p.vmark");
    gui_press("ctrl+a u ctrl+s");
    answer(gui, "Project Changed on Disk", "alt+r");
    gui_wait_until(!gui_is_modified(gui));
    g_assert_cmpstr(test_read(gui->folder, "p.vmark"), !=, theirs);
}

static void test_second_file_spared(Gui *gui, gconstpointer unused)
{
    test_write(gui->folder, "out.lpc.pitch", "mine");
    gui_press("ctrl+e");
    gui_await_dialog(ADW_TYPE_WINDOW);
    for (gsize i = 0; i < vm_export_count_formats(); i++)
        if (!vm_export_format_is_of_score(vm_export_get_format(i)))
            gui_press("Tab");
    gui_press("Return");
    gui_choose_file(gui, "out.lpc");
    answer(gui, "Replace File?", "Escape");
    g_assert_cmpstr(test_read(gui->folder, "out.lpc.pitch"), ==, "mine");
    g_assert_false(g_file_test(test_path(gui->folder, "out.lpc"), G_FILE_TEST_EXISTS));
}

static void test_recording_located(Gui *gui, gconstpointer unused)
{
    run_cli(gui, "analyze phrase.wav -o p.vmark");
    run_cli(gui, "label p.vmark 0.4 0.5 S");
    run_cli(gui, "render phrase.wav -o other.wav");
    g_rename(test_path(gui->folder, "phrase.wav"), test_path(gui->folder, "moved.wav"));

    gui_reopen(gui, "p.vmark");
    await_question("Recording Not Found");
    gui_press("Return");
    gui_choose_file(gui, "moved.wav");
    gui_wait_until(is_open(gui));
    g_assert_cmpint(gui_label_at(gui, 0.45), ==, VM_LABEL_SILENT);
    gui_press("ctrl+s");
    gui_wait_until(!gui_is_modified(gui));

    g_rename(test_path(gui->folder, "other.wav"), test_path(gui->folder, "moved.wav"));
    gui_reopen(gui, "p.vmark");
    answer(gui, "Recording Has Changed", "alt+u");
    gui_wait_until(is_open(gui));
    g_assert_cmpint(gui_label_at(gui, 0.45), ==, VM_LABEL_SILENT);
}

static void test_project_beside_is_offered(Gui *gui, gconstpointer unused)
{
    run_cli(gui, "analyze phrase.wav -o phrase.vmark");
    run_cli(gui, "label phrase.vmark 0.4 0.5 S");
    gui_reopen(gui, "phrase.wav");
    gui_click_widget(
        gui_await_widget(gui_await_widget(GTK_WIDGET(gui->window), "AdwToastWidget"), "GtkButton"));
    gui_wait_until(gui_label_at(gui, 0.45) == VM_LABEL_SILENT);
}

static void test_import(Gui *gui, gconstpointer unused)
{
    test_write(gui->folder, "bad.lab", "No labels\n");
    gui_press("ctrl+i");
    gui_choose_file(gui, "bad.lab");
    gui_dismiss_message(gui, "bad.lab: no line has");
    g_assert_false(gui_is_modified(gui));

    test_write(gui->folder, "<b>&.TextGrid",
               "\"ooTextFile\" \"TextGrid\" 0 1.8 <exists> 2 "
               "\"IntervalTier\" \"c\" 0 1.8 1 0.4 0.5 \"uv\" "
               "\"IntervalTier\" \"<i>\" 0 1.8 1 0.42 0.48 \"a & <b\"");
    gui_press("ctrl+i");
    gui_choose_file(gui, "<b>&.TextGrid");
    gui_wait_until(gui_label_at(gui, 0.45) == VM_LABEL_UNVOICED);
    gui_show(gui, 0.4);
    gui_click(gui, &vm_text_lane, 0.45);
    gui_wait_until(vm_view_get_selection(gui->view).end == gui_sample(0.48));
    g_assert_cmpint(vm_view_get_selection(gui->view).start, ==, gui_sample(0.42));

    gui_press("ctrl+z");
    gui_wait_until(!gui_is_modified(gui));
    g_assert_cmpuint(vm_view_get_state(gui->view)->project->tiers->len, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/recovery/killed", test_killed);
    gui_add_test("/recovery/discarded-work", test_discarded_work_is_not_offered);
    gui_add_test("/recovery/draft-cannot-be-written", test_draft_cannot_be_written);
    gui_add_test("/recovery/changed-on-disk", test_changed_on_disk);
    gui_add_test("/recovery/second-file-spared", test_second_file_spared);
    gui_add_test("/recovery/recording-located", test_recording_located);
    gui_add_test("/recovery/project-beside", test_project_beside_is_offered);
    gui_add_test("/recovery/import", test_import);
    return gui_run_tests();
}
