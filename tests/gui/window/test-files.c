/* Opening, saving and exporting, and what stands between the user and lost work. */
#include "tests/gui/driver.h"
#include "ui/state/score-view.h"
#include "ui/window/start-page.h"

#include "tests/support/programs.h"

#include <glib/gstdio.h>

static void silence_everything(Gui *gui)
{
    gui_press("ctrl+a s");
    gui_wait_until(gui_is_modified(gui));
}

static gboolean has_title(Gui *gui, const char *title)
{
    return g_str_equal(gtk_window_get_title(GTK_WINDOW(gui->window)), title);
}

static void test_question_before_closing(Gui *gui, gconstpointer unused)
{
    silence_everything(gui);
    gui_press("ctrl+q");
    gui_dismiss_message(gui, "phrase.wav");
    g_assert_true(gui_is_modified(gui));

    gui_press("ctrl+q");
    gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG);
    gui_press("alt+s");
    gui_choose_file(gui, "a & <b>.vmark");
    gui_wait_until(gui->window == NULL);

    /* On the start page, keys that need a document do nothing, and it heads the recent files. */
    gui_launch(gui, NULL);
    gui_press("v o Escape ctrl+s ctrl+question");
    gui_answer(gui, GTK_TYPE_SHORTCUTS_WINDOW, "Escape");

    GObject *list = gtk_widget_get_template_child(gui_child(gui, "start_page"), VM_TYPE_START_PAGE,
                                                  "recent_list");

    gui_click_widget(GTK_WIDGET(gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), 0)));
    gui_wait_until(has_title(gui, "a & <b>.vmark"));
    g_assert_cmpint(gui_label_at(gui, 0.5), ==, VM_LABEL_SILENT);
}

static void test_question_before_opening(Gui *gui, gconstpointer unused)
{
    silence_everything(gui);
    gui_press("ctrl+o");
    gui_choose_file(gui, "phrase.wav");
    gui_answer(gui, ADW_TYPE_MESSAGE_DIALOG, "alt+d");
    gui_wait_until(has_title(gui, "phrase.wav"));
    g_assert_cmpint(gui_label_at(gui, 0.5), ==, VM_LABEL_VOICED);
}

static void test_bad_file_keeps_document(Gui *gui, gconstpointer unused)
{
    VmDocument *document = vm_view_get_document(gui->view);

    test_write(gui->folder, "notes.wav", "This is not sound.");
    gui_press("ctrl+o");
    gui_choose_file(gui, "notes.wav");
    gui_dismiss_message(gui, "notes.wav");
    g_assert_true(vm_view_get_document(gui->view) == document);
    silence_everything(gui);
}

static gboolean is_in_folder(GtkFileChooser *chooser, const char *path)
{
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    g_autoptr(GFile) folder = gtk_file_chooser_get_current_folder(chooser);
    G_GNUC_END_IGNORE_DEPRECATIONS

    return folder != NULL && g_strcmp0(g_file_peek_path(folder), path) == 0;
}

static void test_failed_save_keeps_work(Gui *gui, gconstpointer unused)
{
    g_mkdir(test_path(gui->folder, "gone"), 0700);
    gui_press("ctrl+s");
    gui_choose_file(gui, "gone/p.vmark");
    gui_wait_until(has_title(gui, "p.vmark"));
    g_remove(test_path(gui->folder, "gone/p.vmark"));
    g_rmdir(test_path(gui->folder, "gone"));

    silence_everything(gui);
    gui_press("ctrl+s");
    gui_dismiss_message(gui, "p.vmark");
    g_assert_true(has_title(gui, "• p.vmark"));

    /* Save As begins in a folder that can be written, and then the quitting goes on. */
    gui_press("ctrl+q");
    gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG);
    gui_press("alt+s");
    gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG);
    gui_press("alt+a");

    GtkFileChooser *chooser = GTK_FILE_CHOOSER(gui_await_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG));

    gui_wait_until(is_in_folder(chooser, g_get_home_dir()));
    gui_choose_file(gui, "q.vmark");
    gui_wait_until(gui->window == NULL);
    gui_launch(gui, "q.vmark");
    g_assert_cmpint(gui_label_at(gui, 0.5), ==, VM_LABEL_SILENT);
}

static void test_export(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+a u");
    gui_wait_until(gui_is_modified(gui) &&
                   vm_document_get_rendered_share(vm_view_get_document(gui->view)) == 1);
    gui_export(gui, "Return", "out.wav");

    g_autoptr(VmSound) shown = gui_dup_signal(gui, VM_SIGNAL_REPLICA);
    g_autoptr(VmSound) written = gui_read_sound(gui, "out.wav");

    gui_assert_same_sound(written, shown);

    gui_export(gui, "Tab Return", "out.csv");
    test_assert_contains(test_read(gui->folder, "out.csv"), "time,label,f0");
    g_assert_null(strstr(test_read(gui->folder, "out.csv"), ",V,"));
}

/* `part` is its place in the dialog's list. */
static VmSound *export_excerpt(Gui *gui, gboolean selection, guint part, const char *name)
{
    gui_press("ctrl+e");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(ADW_TYPE_WINDOW));

    if (selection)
        gui_press("alt+s");
    if (part > 0)
        adw_combo_row_set_selected(ADW_COMBO_ROW(gui_await_widget(dialog, "parts")), part);
    gtk_widget_grab_focus(gui_await_widget(dialog, "sound-row"));
    gui_press("Return");
    gui_choose_file(gui, name);
    gui_wait_until(g_file_test(test_path(gui->folder, name), G_FILE_TEST_EXISTS));
    return gui_read_sound(gui, name);
}

static void assert_excerpt(const VmSound *excerpt, const VmSound *whole, double start_s,
                           double end_s)
{
    g_assert_cmpint(excerpt->n_samples, ==, gui_sample(end_s) - gui_sample(start_s));
    g_assert_cmpfloat(test_rms(excerpt, vm_sound_span(excerpt)), >, 0.01);
    for (gint64 i = 0; i < excerpt->n_samples; i++)
        g_assert_cmpfloat_with_epsilon(excerpt->samples[i], whole->samples[gui_sample(start_s) + i],
                                       1e-6);
}

static void test_export_a_selection(Gui *gui, gconstpointer unused)
{
    VmDocument *document = vm_view_get_document(gui->view);
    g_autoptr(VmScore) score = vm_score_new();
    VmClip clip = {.duration_s = 1, .from_s = 1.1, .to_s = 1.4, .take = VM_THIS_PROJECT};

    g_assert_true(vm_document_set_settings(document, (const char *[]){"stretch", "2", NULL}, NULL));
    vm_view_select(gui->view, (VmSpan){gui_sample(1), gui_sample(1.5)}, 0);

    g_autoptr(VmSound) whole = export_excerpt(gui, FALSE, 0, "whole.wav");
    g_autoptr(VmSound) selected = export_excerpt(gui, TRUE, 0, "selected.wav");

    assert_excerpt(selected, whole, 2, 3);

    for (int i = 0; i < 2; i++) {
        clip.part = vm_score_ensure_part(score, i == 0 ? "low" : "high");
        clip.note = i == 0 ? 50 : 57;
        vm_score_add_clip(score, clip);
    }
    g_assert_true(vm_document_set_score(document, score, "Add", NULL));

    g_autoptr(VmSound) beside_score = export_excerpt(gui, TRUE, 0, "beside.wav");

    gui_assert_same_sound(beside_score, selected);
    g_assert_true(vm_document_set_settings(document, (const char *[]){"stretch", "1", NULL}, NULL));
    vm_score_view_set_shown(vm_score_view_of(gui->view), TRUE);
    vm_score_view_set_range(vm_score_view_of(gui->view), (VmInterval){0.25, 0.75});

    g_autoptr(VmSound) part = export_excerpt(gui, FALSE, 2, "part.wav");
    g_autoptr(VmSound) range = export_excerpt(gui, TRUE, 2, "range.wav");

    g_assert_cmpfloat_with_epsilon(test_pitch_hz(part, test_span(part, 0.4, 0.6), 120, 300), 220,
                                   2);
    assert_excerpt(range, part, 0.25, 0.75);
}

static void test_export_with_room_sound(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+a s ctrl+e");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(ADW_TYPE_WINDOW));
    AdwPreferencesRow *row = ADW_PREFERENCES_ROW(gui_await_widget(dialog, "sound-row"));

    g_assert_cmpstr(adw_preferences_row_get_title(row), ==, "Replica");
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(gui_await_widget(dialog, "sound-suffix"))), ==,
                    ".wav");
    gui_press("alt+r");
    gui_wait_until(g_str_equal(adw_preferences_row_get_title(row), "Result"));
    g_assert_false(vm_export_omits_composition(vm_view_get_state(gui->view)->project->settings));
    gui_answer(gui, ADW_TYPE_WINDOW, "Escape");
    gui_export(gui, "Return", "room.wav");
    gui_press("ctrl+z");
    gui_wait_until(vm_view_get_state(gui->view)->project->settings->pauses == VM_PAUSES_SILENT);
    gui_export(gui, "Return", "silent.wav");

    g_autoptr(VmSound) room = gui_read_sound(gui, "room.wav");
    g_autoptr(VmSound) silent = gui_read_sound(gui, "silent.wav");

    g_assert_cmpfloat(test_rms(room, vm_sound_span(room)), >, 1e-3);
    g_assert_cmpfloat(test_rms(silent, vm_sound_span(silent)), ==, 0);
}

/* The program as built, with nothing to tell it where its schema is, and the address of a bus that
 * has gone. */
static void test_program(Gui *gui, gconstpointer unused)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autofree char *complaints = NULL;

    gui_press("ctrl+q");
    gui_wait_until(gui->window == NULL);
    gdk_display_sync(gdk_display_get_default());
    g_subprocess_launcher_unsetenv(launcher, "GSETTINGS_SCHEMA_DIR");
    g_subprocess_launcher_unsetenv(launcher, "GSETTINGS_BACKEND");
    g_subprocess_launcher_setenv(launcher, "XDG_CONFIG_HOME", gui->folder->path, TRUE);

    g_autofree char *bus = g_strconcat("unix:path=", test_path(gui->folder, "bus"), NULL);

    g_subprocess_launcher_setenv(launcher, "DBUS_SESSION_BUS_ADDRESS", bus, TRUE);

    g_autoptr(GSubprocess) program = g_subprocess_launcher_spawn(
        launcher, NULL, g_getenv("VOICEMARK"), test_path(gui->folder, "phrase.wav"), NULL);

    gui_xdotool("search --sync --onlyvisible --name ^phrase.wav$ windowfocus --sync");
    gui_press("ctrl+q");
    g_subprocess_communicate_utf8(program, NULL, NULL, NULL, &complaints, NULL);
    g_assert_cmpstr(complaints, ==, "");
    g_assert_true(g_subprocess_get_successful(program));
    test_assert_contains(test_read(gui->folder, "glib-2.0/settings/keyfile"), "window-size");
}

static void test_choosing_a_channel(Gui *gui, gconstpointer unused)
{
    test_run_shell(gui->folder, "sox phrase.wav both.wav remix 1 0");
    gui_reopen(gui, "both.wav");
    g_assert_cmpint(gui_label_at(gui, 0.5), ==, VM_LABEL_VOICED);
    gui_wait_until(gui_toast(gui) != NULL);
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "more than one channel");
    gui_press("ctrl+h");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG));

    gtk_drop_down_set_selected(GTK_DROP_DOWN(gui_await_widget(dialog, "GtkDropDown")), 2);
    gui_answer(gui, ADW_TYPE_MESSAGE_DIALOG, "alt+o");
    gui_wait_until(vm_view_get_state(gui->view)->project->settings->channel == 2);
    g_assert_cmpint(gui_label_at(gui, 0.5), ==, VM_LABEL_SILENT);

    /* A project knows its recording's channels too. */
    gui_press("ctrl+s");
    gui_choose_file(gui, "both" VM_PROJECT_SUFFIX);
    gui_wait_until(vm_view_get_state(gui->view)->project_path != NULL);
    gui_reopen(gui, "both" VM_PROJECT_SUFFIX);
    g_assert_cmpint(vm_view_get_state(gui->view)->n_channels, ==, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/files/question-before-closing", test_question_before_closing);
    gui_add_test("/files/question-before-opening", test_question_before_opening);
    gui_add_test("/files/bad-file-keeps-document", test_bad_file_keeps_document);
    gui_add_test("/files/failed-save-keeps-work", test_failed_save_keeps_work);
    gui_add_test("/files/export", test_export);
    gui_add_test("/files/export-a-selection", test_export_a_selection);
    gui_add_test("/files/export-with-room-sound", test_export_with_room_sound);
    gui_add_test("/files/program", test_program);
    gui_add_test("/files/choosing-a-channel", test_choosing_a_channel);
    return gui_run_tests();
}
