/* Walking the doubts, analysing again, and correcting the pitch. */
#include "core/formats/project/project-file.h"
#include "tests/gui/driver.h"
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

    /* One by its suggestion, and one by hand. */
    gui_press("a");
    gui_wait_until(gui_label_at(gui, first_s) == VM_LABEL_VOICED);
    g_assert_false(vm_review_is_open(get_review(gui), 0));
    gui_press("Return");
    gui_wait_until(is_at(gui, second_s));
    gui_press("v");
    gui_wait_until(gui_label_at(gui, second_s) == VM_LABEL_VOICED);

    while (vm_review_get_n_open(get_review(gui)) > 0) {
        double before = vm_reviewing_get_checked_share(gui->view);

        gui_press("Return");
        gui_wait_until(vm_reviewing_get_checked_share(gui->view) > before);
    }

    g_autofree char *progress = g_strdup(adw_window_title_get_subtitle(gui_child(gui, "title")));

    test_assert_contains(progress, "% checked · no doubts left");
    gui_press("ctrl+s");
    gui_wait_until(!gui_is_modified(gui));
    gui_reopen(gui, "flawed.vmark");
    g_assert_cmpstr(adw_window_title_get_subtitle(gui_child(gui, "title")), ==, progress);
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
    gui_add_test("/review/play-on-arrival", test_play_on_arrival);
    gui_add_test("/review/analyse-again", test_analyse_again);
    gui_add_test("/review/pitch-keys", test_pitch_keys);
    gui_add_test("/review/pitch-pointer", test_pitch_pointer);
    gui_add_test("/review/snap-to-prototypes", test_snap_to_prototypes);
    return gui_run_tests();
}
