/* The Score view's commands, by their keys. */
#include "tests/gui/score-driver.h"
#include "tests/support/programs.h"

static const char *const three_notes = "at,duration,from,to,note\n"
                                       "1,0.5,0.4,0.7,C3\n"
                                       "1.5,0.5,1.1,1.4,D3\n"
                                       "2,1,0.4,0.7,E3\n";

static gboolean shows_score(Gui *gui)
{
    return vm_score_view_is_shown(gui_score_view(gui));
}

static guint count_selected(Gui *gui)
{
    return vm_score_view_get_selection(gui_score_view(gui))->len;
}

/* Held vowels, whose beats are their starts. */
static void give_notes(Gui *gui)
{
    g_autoptr(VmScore) score = vm_score_new();

    vm_score_add_part(score);
    vm_score_add_clip(score, (VmClip){1, 0.5, 0.5, 0.5, 48, .take = VM_THIS_PROJECT});
    vm_score_add_clip(score, (VmClip){1.5, 0.5, 1.2, 1.2, 50, .take = VM_THIS_PROJECT});
    vm_score_add_clip(score, (VmClip){2, 1, 0.5, 0.5, 52, .take = VM_THIS_PROJECT});
    g_assert_true(vm_document_set_score(vm_view_get_document(gui->view), score, "Notes", NULL));
    gui_press("ctrl+2");
}

static void test_each_view_has_its_keys(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+a ctrl+2 u s v i ctrl+Up shift+BackSpace alt+Left shift+Return");
    g_assert_false(gui_is_modified(gui));

    give_notes(gui);
    gui_press("ctrl+a ctrl+1 Escape");

    g_autoptr(VmScore) before = vm_score_ref(gui_score(gui));

    gui_press("h q j ctrl+x ctrl+p Delete Up period ctrl+3 shift+m");
    g_assert_true(gui_score(gui) == before);
}

static void test_every_edit_is_one_step(Gui *gui, gconstpointer unused)
{
    static const char *const edits[] = {"Up",
                                        "shift+Down",
                                        "ctrl+Up",
                                        "ctrl+shift+Up",
                                        "k",
                                        "alt+Right",
                                        "period",
                                        "comma",
                                        "greater",
                                        "less",
                                        "d",
                                        "3",
                                        "ctrl+8",
                                        "a",
                                        "alt+period",
                                        "u",
                                        "m",
                                        "m",
                                        "shift+m",
                                        "ctrl+p",
                                        "alt+p",
                                        "ctrl+c End ctrl+v",
                                        "Delete",
                                        "Return",
                                        "b",
                                        "h",
                                        "t",
                                        "i",
                                        "q",
                                        "x",
                                        "j",
                                        "ctrl+bracketright",
                                        "alt+bracketleft",
                                        "ctrl+x"};
    VmDocument *document = vm_view_get_document(gui->view);

    give_notes(gui);
    gui_press("End Left");
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(VmScore) before = vm_score_ref(gui_score(gui));

        g_test_message("%s", edits[i]);
        gui_press(edits[i]);

        g_autoptr(VmScore) after = vm_score_ref(gui_score(gui));
        g_autoptr(GArray) selection = g_array_ref(vm_score_view_get_selection(gui_score_view(gui)));

        g_assert_false(vm_score_equal(before, after));
        g_assert_cmpstr(vm_document_get_undo_name(document), !=, "Notes");
        gui_press("ctrl+z");
        g_assert_true(vm_score_equal(before, gui_score(gui)));
        gui_press("ctrl+y");
        g_assert_true(vm_score_equal(after, gui_score(gui)));
        vm_score_view_select(gui_score_view(gui), (guint *)selection->data, selection->len);
    }
}

static void test_selecting_and_moving(Gui *gui, gconstpointer unused)
{
    give_notes(gui);
    gui_press("Up Right Right shift+Right shift+Left");
    g_assert_cmpuint(count_selected(gui), ==, 1);
    gui_press("shift+Right alt+Right Up Up");
    gui_assert_part(gui, 0, "C3@1 E3@1.75 F#3@2.25");

    gui_press("Home Right 5 alt+Up Down");
    gui_assert_part(gui, 1, "F#3@1");
    gui_press("Escape Next ctrl+Right ctrl+Right s");
    gui_assert_part(gui, 0, "C3@1 E3@1.75 F#3@2.25 F#3@2.5");

    gui_press("alt+Left");
    gui_assert_part(gui, 1, "F#3@1 F#3@2.25");
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "Part 2");
}

static void test_retuning(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+2 t");
    g_assert_cmpuint(gui_score(gui)->clips->len, >=, 2);

    guint last = gui_score(gui)->clips->len - 1;

    g_assert_cmpfloat_with_epsilon(gui_clip(gui, last)->note, vm_hz_to_note(150), 0.1);
    gui_press("ctrl+a k");
    g_assert_cmpfloat(gui_clip(gui, last)->note, ==, 50);
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, last)->at_s, gui_clip(gui, last)->from_s, 1e-3);
}

static void test_to_correcting_and_back(Gui *gui, gconstpointer unused)
{
    give_notes(gui);
    gui_press("Right Right plus");

    VmInterval times = vm_score_view_get_times(gui_score_view(gui));

    gui_press("e");
    g_assert_false(shows_score(gui));
    g_assert_cmpint(vm_view_get_cursor(gui->view), ==, gui_sample(1.2));
    g_assert_cmpint(vm_view_get_visible(gui->view).start, ==, gui_sample(1.125));
    gui_press("u ctrl+2");
    g_assert_cmpint(gui_label_at(gui, 1.2), ==, VM_LABEL_UNVOICED);
    g_assert_cmpint(vm_score_view_find_selected(gui_score_view(gui)), ==, 1);
    g_assert_cmpfloat(vm_score_view_get_times(gui_score_view(gui)).start, ==, times.start);

    gui_press("Up Escape ctrl+1 ctrl+z");
    g_assert_true(shows_score(gui));
    g_assert_cmpint(vm_score_view_find_selected(gui_score_view(gui)), ==, 1);
    gui_press("ctrl+z");
    g_assert_false(shows_score(gui));
    g_assert_cmpint(gui_label_at(gui, 1.2), ==, VM_LABEL_VOICED);
}

static void test_another_take(Gui *gui, gconstpointer unused)
{
    test_run_shell(gui->folder, "\"$VOICEMARK_CLI\" analyze phrase.wav -o other.vmark");
    test_write(gui->folder, "broken.vmark", "{");
    gui_press("ctrl+2 Next ctrl+t");
    gui_choose_file(gui, "broken.vmark");
    gui_dismiss_message(gui, "broken.vmark");
    g_assert_false(gui_is_modified(gui));

    gui_press("ctrl+t");
    gui_choose_file(gui, "other.vmark");
    gui_wait_until(vm_score_has_clips(gui_score(gui)));
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 0)->at_s, 2, 1e-9);
    g_assert_cmpint(gui_clip(gui, 0)->take, ==, 0);
    g_assert_cmpstr(vm_score_get_part(gui_score(gui), 0)->name, ==, "other");
    gui_press("e");
    g_assert_true(shows_score(gui));
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "other.vmark");
}

static void test_pasting_into_another_project(Gui *gui, gconstpointer unused)
{
    g_autoptr(GFile) recording = g_file_new_for_path(test_path(gui->folder, "second.wav"));

    test_run_shell(gui->folder, "cp phrase.wav second.wav");
    give_notes(gui);
    gui_press("ctrl+s");
    gui_choose_file(gui, "first.vmark");
    gui_wait_until(!gui_is_modified(gui));
    gui_press("ctrl+a ctrl+c");
    vm_window_open(gui->window, recording);
    gui_wait_until(!gui_is_opening(gui) && !vm_score_has_clips(gui_score(gui)));
    gui_press("ctrl+2 ctrl+v");
    gui_assert_part(gui, 0, "C3@0 D3@0.5 E3@1");
    g_assert_cmpstr(vm_score_get_take(gui_score(gui), gui_clip(gui, 0)->take)->path, ==,
                    test_path(gui->folder, "first.vmark"));
}

static void test_importing_shows_the_score(Gui *gui, gconstpointer unused)
{
    test_write(gui->folder, "notes.csv", three_notes);
    gui_press("ctrl+i");
    gui_choose_file(gui, "notes.csv");
    gui_wait_until(shows_score(gui));
    g_assert_cmpuint(gui_score(gui)->clips->len, ==, 3);
}

static void type_into(Gui *gui, const char *field, const char *keys)
{
    gtk_widget_grab_focus(gui_await_widget(GTK_WIDGET(gui->window), field));
    gui_press(keys);
}

static void test_sidebar(Gui *gui, gconstpointer unused)
{
    give_notes(gui);
    gui_press("Right shift+Right");
    type_into(gui, "note", "b b 2 Return");
    gui_assert_part(gui, 0, "A#2@1 A#2@1.5 E3@2");
    type_into(gui, "gain", "minus 6 Tab 7 Return");
    g_assert_cmpfloat(gui_clip(gui, 1)->gain_db, ==, -6);
    g_assert_cmpfloat(gui_clip(gui, 1)->pan, ==, 0);
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "from -1 to 1");
    type_into(gui, "note", "c 5 Escape Up");
    gui_assert_part(gui, 0, "B2@1 B2@1.5 E3@2");
    type_into(gui, "join", "8 0 Return");
    g_assert_cmpfloat(vm_view_get_state(gui->view)->project->settings->join_ms, ==, 80);

    gui_press("F2 less b greater Return");
    g_assert_cmpstr(vm_score_get_part(gui_score(gui), 0)->name, ==, "<b>");
    gui_click_widget(gui_await_widget(GTK_WIDGET(gui->window), "mute"));
    g_assert_true(vm_score_get_part(gui_score(gui), 0)->is_muted);
}

static gboolean has_draft(Gui *gui)
{
    return *test_run_shell(gui->folder, "find \"$XDG_STATE_HOME\" -name origin") != '\0';
}

static void test_draft_keeps_the_score(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+q");
    gui_wait_until(gui->window == NULL);
    gdk_display_sync(gdk_display_get_default());

    g_autoptr(GSubprocess) program =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv("VOICEMARK"),
                         test_path(gui->folder, "phrase.wav"), NULL);

    gui_xdotool("search --sync --onlyvisible --name ^phrase.wav$ windowfocus --sync");
    gui_press("ctrl+2 Next Return");
    gui_wait_until(has_draft(gui));
    g_subprocess_force_exit(program);
    g_subprocess_wait(program, NULL, NULL);

    gui_launch(gui, "phrase.wav");
    gui_answer(gui, ADW_TYPE_MESSAGE_DIALOG, "Return");
    gui_wait_until(!gui_is_opening(gui) && gui_is_modified(gui));
    gui_assert_part(gui, 0, "own@2");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/score/each-view-has-its-keys", test_each_view_has_its_keys);
    gui_add_test("/score/every-edit-is-one-step", test_every_edit_is_one_step);
    gui_add_test("/score/selecting-and-moving", test_selecting_and_moving);
    gui_add_test("/score/retuning", test_retuning);
    gui_add_test("/score/to-correcting-and-back", test_to_correcting_and_back);
    gui_add_test("/score/another-take", test_another_take);
    gui_add_test("/score/pasting-into-another-project", test_pasting_into_another_project);
    gui_add_test("/score/importing-shows-the-score", test_importing_shows_the_score);
    gui_add_test("/score/sidebar", test_sidebar);
    gui_add_test("/score/draft-keeps-the-score", test_draft_keeps_the_score);
    return gui_run_tests();
}
