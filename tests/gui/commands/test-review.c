/* Walking the doubts, analysing again, and correcting the pitch. */
#include "core/formats/project/project-file.h"
#include "tests/gui/driver.h"
#include "tests/support/whole.h"
#include "ui/commands/reviewing.h"
#include "ui/dialogs/analysis-dialog.h"
#include "ui/lanes/tracks/pitch-tools.h"
#include "ui/state/units.h"

/* The middles of two stretches of vowel that the flawed project calls unvoiced. */
#define FLAW_1_S 0.5
#define FLAW_2_S 1.25
#define FLAW_S 0.06

static const VmReview *get_review(Gui *gui)
{
    return vm_document_get_review(vm_view_get_document(gui->view));
}

static double pitch_at(Gui *gui, double time_s)
{
    return vm_pitch_track_at(vm_view_get_state(gui->view)->project->pitch, time_s);
}

static gboolean has_pitch(Gui *gui, double time_s, double hz)
{
    return fabs(pitch_at(gui, time_s) / hz - 1) < 0.03;
}

static gboolean is_at(Gui *gui, double time_s)
{
    return ABS(vm_view_get_cursor(gui->view) - gui_sample(time_s)) < gui_sample(FLAW_S / 2);
}

static void open_flawed_project(Gui *gui)
{
    g_autoptr(VmProject) project = vm_project_copy(vm_view_get_state(gui->view)->project);
    const double flaws_s[] = {FLAW_1_S, FLAW_2_S};

    for (gsize i = 0; i < G_N_ELEMENTS(flaws_s); i++) {
        VmSpan span = {gui_sample(flaws_s[i] - FLAW_S / 2), gui_sample(flaws_s[i] + FLAW_S / 2)};

        vm_labels_set(&project->labels, (VmStretch){span, VM_LABEL_UNVOICED, VM_STATE_AUTOMATIC});
    }
    g_assert_true(vm_project_file_write(project, test_path(gui->folder, "flawed.vmark"), NULL));
    gui_reopen(gui, "flawed.vmark");
}

/* The text of a label on show within `widget` that holds `part`, or NULL. */
static const char *find_text(GtkWidget *widget, const char *part)
{
    const char *text = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget))
                       : GTK_IS_INSCRIPTION(widget)
                           ? gtk_inscription_get_text(GTK_INSCRIPTION(widget))
                           : NULL;

    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (text != NULL && strstr(text, part) != NULL)
        return text;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        text = find_text(child, part);
        if (text != NULL)
            return text;
    }
    return NULL;
}

static gboolean shows(Gui *gui, const char *id, const char *part)
{
    return find_text(gui_child(gui, id), part) != NULL;
}

static void finish_review(Gui *gui)
{
    for (int n_open = vm_review_get_n_open(get_review(gui)); n_open > 0; n_open--) {
        gui_press("Return");
        gui_wait_until(vm_review_get_n_open(get_review(gui)) == n_open - 1);
    }
}

static void test_walk_by_keys(Gui *gui, gconstpointer unused)
{
    open_flawed_project(gui);
    gui_press("n");
    gui_wait_until(vm_view_get_doubt(gui->view) == 0);
    g_assert_true(is_at(gui, FLAW_1_S) || is_at(gui, FLAW_2_S));

    double first_s = is_at(gui, FLAW_1_S) ? FLAW_1_S : FLAW_2_S;
    double second_s = FLAW_1_S + FLAW_2_S - first_s;

    gui_press("n");
    gui_wait_until(is_at(gui, second_s));
    gui_press("shift+n");
    gui_wait_until(is_at(gui, first_s));

    /* One by its other answer, which goes on, and one by hand, which stays. */
    gui_wait_until(shows(gui, "sidebar", "Keep unvoiced") && shows(gui, "sidebar", "Make voiced"));
    gui_point(gui, &vm_label_lane, first_s);
    gui_wait_until(shows(gui, "status_bar", "Earlier analysis; now V"));
    gui_press("a");
    gui_wait_until(gui_label_at(gui, first_s) == VM_LABEL_VOICED && is_at(gui, second_s));
    gui_press("ctrl+z");
    gui_wait_until(gui_label_at(gui, first_s) == VM_LABEL_UNVOICED && is_at(gui, first_s));
    g_assert_false(gui_is_modified(gui));
    gui_press("a u");
    gui_wait_until(is_at(gui, second_s));
    gui_point(gui, &vm_label_lane, second_s + 0.01);
    gui_wait_until(shows(gui, "status_bar", "Edited, against V"));
    g_assert_false(vm_review_is_open(get_review(gui), 1));
}

static void test_finishing(Gui *gui, gconstpointer unused)
{
    open_flawed_project(gui);
    gui_press("n");
    gui_wait_until(vm_view_get_doubt(gui->view) == 0);
    g_assert_false(shows(gui, "status_bar", "Review finished"));
    finish_review(gui);
    gui_wait_until(shows(gui, "sidebar", "Review finished") &&
                   shows(gui, "status_bar", "Review finished"));
    g_assert_cmpint(gui_label_at(gui, FLAW_1_S), ==, VM_LABEL_UNVOICED);

    gui_press("ctrl+z");
    gui_wait_until(shows(gui, "title", "1 doubt left") && shows(gui, "sidebar", "Hear the other"));
    g_assert_false(shows(gui, "status_bar", "Review finished"));
    gui_press("Return ctrl+s");
    gui_wait_until(vm_reviewing_is_finished(gui->view) && !gui_is_modified(gui));
    gui_reopen(gui, "flawed.vmark");
    gui_wait_until(shows(gui, "title", "Review finished"));
}

static void test_show_more(Gui *gui, gconstpointer unused)
{
    g_autoptr(VmSound) sound = test_sinking_vowels_new(GUI_RATE_HZ);

    g_assert_true(test_write_whole(sound, test_path(gui->folder, "faint.wav"), NULL, NULL));
    gui_reopen(gui, "faint.wav");
    gui_press("n");
    finish_review(gui);
    gui_wait_until(shows(gui, "sidebar", "Review finished") && shows(gui, "sidebar", "Show more"));

    gui_press("m");
    gui_wait_until(shows(gui, "sidebar", "Hear the other"));
    g_assert_true(
        vm_review_get_doubt(get_review(gui), vm_reviewing_find_current(gui->view))->is_minor);
    gui_press("m");
    gui_wait_until(shows(gui, "sidebar", "Review finished"));
}

/* From afar, Enter still answers just the doubt on the card. */
static void test_keeping_from_afar(Gui *gui, gconstpointer unused)
{
    open_flawed_project(gui);

    int n_open = vm_review_get_n_open(get_review(gui));

    gui_press("n ctrl+a f Return");
    gui_wait_until(gui_is_modified(gui));
    g_assert_cmpint(vm_review_get_n_open(get_review(gui)), ==, n_open - 1);
}

static void test_play_on_arrival(Gui *gui, gconstpointer unused)
{
    open_flawed_project(gui);
    gui_press("p l n");
    gui_wait_until(vm_transport_get_signal(gui->transport) == VM_SIGNAL_REPLICA);

    /* The surroundings are played too, not just the selected doubt. */
    gui_wait_until(vm_view_get_playhead(gui->view) != VM_NOWHERE &&
                   vm_view_get_playhead(gui->view) < vm_view_get_selection(gui->view).start);
}

static void test_analyse_again(Gui *gui, gconstpointer unused)
{
    open_flawed_project(gui);
    gui_show(gui, FLAW_1_S - VM_WINDOW_S / 2);
    gui_press("Return ctrl+r");
    gui_answer(gui, VM_TYPE_ANALYSIS_DIALOG, "alt+v Right alt+a");
    gui_wait_until(gui_label_at(gui, FLAW_2_S) == VM_LABEL_VOICED);
    g_assert_cmpint(gui_label_at(gui, FLAW_1_S), ==, VM_LABEL_UNVOICED);
    g_assert_cmpfloat(vm_view_get_state(gui->view)->project->settings->analysis.lean_voiced, ==,
                      0.1);

    gui_press("ctrl+z");
    gui_wait_until(gui_label_at(gui, FLAW_2_S) == VM_LABEL_UNVOICED);
    gui_press("n");
    gui_wait_until(is_at(gui, FLAW_2_S));
}

static void test_bounds_take_notes(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+r");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(VM_TYPE_ANALYSIS_DIALOG));
    GObject *bounded = gtk_widget_get_template_child(dialog, VM_TYPE_ANALYSIS_DIALOG, "bounded");

    gui_click_widget(gui_await_widget(GTK_WIDGET(bounded), "GtkSwitch"));
    gtk_widget_grab_focus(gui_await_widget(dialog, "GtkSpinButton"));
    gui_press("ctrl+a h 2 alt+a");
    gui_wait_until(find_text(dialog, "nor a note such as A3") != NULL);
    gui_answer(gui, VM_TYPE_ANALYSIS_DIALOG, "ctrl+a e 2 alt+a");
    gui_wait_until(vm_view_get_state(gui->view)->project->settings->analysis.pitch_low_hz == 82.41);
}

static void test_learning_is_offered(Gui *gui, gconstpointer unused)
{
    open_flawed_project(gui);
    gui_show(gui, 0);
    gui_press("Return ctrl+r");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(VM_TYPE_ANALYSIS_DIALOG));

    gui_wait_until(find_text(dialog, "checked or edited 150 ms of 1.8 s") != NULL);
    /* It runs although no setting has changed. */
    gui_answer(gui, VM_TYPE_ANALYSIS_DIALOG, "alt+a");
    gui_wait_until(gui_label_at(gui, FLAW_2_S) == VM_LABEL_VOICED);
    g_assert_false(vm_view_get_state(gui->view)->project->settings->analysis.learns);
    gui_press("ctrl+r");
    gui_answer(gui, VM_TYPE_ANALYSIS_DIALOG, "alt+r alt+a");
    gui_wait_until(vm_view_get_state(gui->view)->project->settings->analysis.learns);
}

static void test_pitch_keys(Gui *gui, gconstpointer unused)
{
    const double hz = pitch_at(gui, FLAW_2_S);

    vm_view_select(gui->view, (VmSpan){gui_sample(1.2), gui_sample(1.3)}, gui_sample(FLAW_2_S));
    gui_press("ctrl+shift+Up");
    gui_wait_until(has_pitch(gui, FLAW_2_S, 1.5 * hz));
    gui_press("i");
    gui_wait_until(has_pitch(gui, FLAW_2_S, hz));
    gui_press("ctrl+Up");
    gui_wait_until(has_pitch(gui, FLAW_2_S, 2 * hz));
    gui_press("BackSpace");
    gui_wait_until(pitch_at(gui, FLAW_2_S) == hz);
    gui_press("ctrl+shift+Down");
    gui_wait_until(has_pitch(gui, FLAW_2_S, hz / 1.5));
    gui_press("--repeat 6 alt+Up");
    gui_wait_until(pitch_at(gui, FLAW_2_S) > 0.97 * hz);
}

static void point_at_pitch(Gui *gui, double time_s, double hz)
{
    gui_point_at_level(gui, &vm_pitch_lane, time_s, vm_hz_to_note(hz));
}

static void test_pitch_pointer(Gui *gui, gconstpointer unused)
{
    const double hz = pitch_at(gui, FLAW_2_S);

    gui_show(gui, 1.18);
    gui_await_levels(gui, &vm_pitch_lane);
    gui_press("d alt+minus alt+minus alt+minus alt+minus alt+minus");
    point_at_pitch(gui, 1.2, 200);
    gui_xdotool("mousedown 1");
    point_at_pitch(gui, 1.25, 240);
    point_at_pitch(gui, 1.3, 200);
    gui_wait_until(has_pitch(gui, 1.295, 204));
    gui_end_drag(gui);
    g_assert_true(has_pitch(gui, FLAW_2_S, 240));

    /* One click on the true pitch's candidate mends the whole stroke. */
    gui_press("d");
    point_at_pitch(gui, FLAW_2_S, hz);
    gui_xdotool("click 1");
    gui_wait_until(has_pitch(gui, 1.21, hz) && has_pitch(gui, 1.29, hz));

    gui_press("ctrl+z ctrl+z");
    gui_wait_until(!gui_is_modified(gui));
}

static void test_snap_to_prototypes(Gui *gui, gconstpointer unused)
{
    const VmTwoPole *models = vm_view_get_state(gui->view)->analysis->two_poles;
    int frame = (int)(FLAW_1_S * VM_FRAMES_PER_S);

    while (models[frame].prototype == models[frame + 1].prototype)
        frame++;

    double switch_s = (frame + 0.5) / VM_FRAMES_PER_S;
    double boundary_s = (double)gui_segment_at(gui, FLAW_1_S).end / GUI_RATE_HZ;

    gui_show(gui, switch_s - VM_WINDOW_S / 2);
    gui_press("4 5 6");
    gui_begin_drag(gui, &vm_label_lane, boundary_s, switch_s - 0.05);
    gui_end_drag(gui);
    boundary_s = (double)gui_segment_at(gui, FLAW_1_S).end / GUI_RATE_HZ;
    gui_begin_drag(gui, &vm_label_lane, boundary_s, switch_s + 0.0005);
    gui_end_drag(gui);
    g_assert_cmpint(gui_segment_at(gui, FLAW_1_S).end, ==, gui_sample(switch_s));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/review/walk-by-keys", test_walk_by_keys);
    gui_add_test("/review/finishing", test_finishing);
    gui_add_test("/review/keeping-from-afar", test_keeping_from_afar);
    gui_add_test("/review/show-more", test_show_more);
    gui_add_test("/review/play-on-arrival", test_play_on_arrival);
    gui_add_test("/review/analyse-again", test_analyse_again);
    gui_add_test("/review/bounds-take-notes", test_bounds_take_notes);
    gui_add_test("/review/learning-is-offered", test_learning_is_offered);
    gui_add_test("/review/pitch-keys", test_pitch_keys);
    gui_add_test("/review/pitch-pointer", test_pitch_pointer);
    gui_add_test("/review/snap-to-prototypes", test_snap_to_prototypes);
    return gui_run_tests();
}
