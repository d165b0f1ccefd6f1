/* The Compose page, the curves' lanes, and the result. */
#include "core/settings/melody.h"
#include "core/settings/starting-points.h"
#include "tests/gui/driver.h"
#include "tests/support/whole.h"
#include "ui/lanes/curves/curve-tools.h"

#include <glib/gstdio.h>

/* The second vowel is steady at this pitch. */
#define VOWEL_HZ 150

static const VmSettings *get_settings(Gui *gui)
{
    return vm_view_get_state(gui->view)->project->settings;
}

static gboolean is_set(Gui *gui, const char *name, const char *value)
{
    g_autofree char *actual = vm_settings_dup_value(get_settings(gui), name);

    return g_str_equal(actual, value);
}

static gsize count_points(Gui *gui, VmCurveKind kind)
{
    const VmCurve *curve = vm_curve_get_drawn(vm_view_get_state(gui->view), kind);

    return curve != NULL ? curve->n_points : 0;
}

static VmSound *dup_result(Gui *gui)
{
    gui_wait_until(vm_document_get_rendered_share(vm_view_get_document(gui->view)) == 1);
    return gui_dup_signal(gui, VM_SIGNAL_RESULT);
}

static GtkWidget *find_in_row(Gui *gui, const char *setting, const char *name)
{
    gui_press("alt+3");
    return gui_await_widget(gui_await_widget(GTK_WIDGET(gui->window), setting), name);
}

/* The row may have to be scrolled to, which the focus sees to. */
static void show_lane(Gui *gui, VmCurveKind kind)
{
    gtk_widget_grab_focus(find_in_row(gui, vm_settings_get_curve_info(kind)->name, "lane-button"));
    gui_press("space Escape f");
    gui_wait_until(vm_view_shows_curve(gui->view, kind));
}

static void point_at_level(Gui *gui, VmCurveKind kind, double time_s, double level)
{
    gui_point_at_level(gui, &vm_curve_lanes[kind], time_s, level);
}

static void type_into(Gui *gui, const char *setting, const char *text)
{
    gtk_widget_grab_focus(find_in_row(gui, setting, "GtkSpinButton"));
    gui_press("ctrl+a");
    gui_xdotool("type %s", text);
    gui_press("Return");
    gui_wait_until(gtk_widget_is_focus(gui_child(gui, "timeline")));
}

static void test_words_stay_in_their_field(Gui *gui, gconstpointer unused)
{
    type_into(gui, "pitch", "A3");
    g_assert_true(is_set(gui, "pitch", "220"));
    type_into(gui, "pitch", "bb2");
    g_assert_true(is_set(gui, "pitch", "116.54"));
    type_into(gui, "pitch", "us");
    g_assert_true(is_set(gui, "pitch", "116.54"));
    type_into(gui, "pitch", "own");
    g_assert_true(is_set(gui, "pitch", "keep"));
    g_assert_cmpint(vm_labels_get_n_reviewed(vm_view_get_state(gui->view)->project->labels), ==, 0);
}

static void test_breakpoints(Gui *gui, gconstpointer unused)
{
    const VmCurveKind kind = VM_CURVE_TRANSPOSE;
    g_autoptr(VmSound) replica = dup_result(gui);

    show_lane(gui, kind);
    point_at_level(gui, kind, 0.4, 0.2);
    gui_xdotool("click 1");
    point_at_level(gui, kind, 1.0, 3);
    gui_xdotool("click 1");
    gui_wait_until(count_points(gui, kind) == 2);

    point_at_level(gui, kind, 1.0, 3);
    gui_xdotool("mousedown 1");
    point_at_level(gui, kind, 0.9, 6.8);
    gui_end_drag(gui);
    g_assert_cmpuint(count_points(gui, kind), ==, 2);
    g_assert_cmpfloat(get_settings(gui)->curves[kind]->points[0].value, ==, 0);
    g_assert_cmpfloat(get_settings(gui)->curves[kind]->points[1].value, ==, 7);
    g_assert_cmpfloat_with_epsilon(get_settings(gui)->curves[kind]->points[1].time_s, 0.9, 0.005);

    g_autoptr(VmSound) result = dup_result(gui);
    g_autoptr(VmSound) replica_after = gui_dup_signal(gui, VM_SIGNAL_REPLICA);

    g_assert_cmpfloat_with_epsilon(test_pitch_hz(result, test_span(result, 1.15, 1.35), 120, 300),
                                   VOWEL_HZ * exp2(7.0 / 12), 3);
    gui_assert_same_sound(replica, replica_after);

    gui_press("Delete");
    gui_wait_until(count_points(gui, kind) == 1);
    gui_press("--repeat 4 ctrl+z");
    gui_wait_until(!gui_is_modified(gui));
}

static void test_freehand(Gui *gui, gconstpointer unused)
{
    const VmCurveKind kind = VM_CURVE_GAIN;

    show_lane(gui, kind);
    gui_press("d");
    point_at_level(gui, kind, 0.4, 0);
    gui_xdotool("mousedown 1");
    point_at_level(gui, kind, 0.6, -10);
    point_at_level(gui, kind, 0.8, -20);
    point_at_level(gui, kind, 1.0, -30);
    point_at_level(gui, kind, 1.4, 0);
    gui_end_drag(gui);

    /* The straight part needs only its ends. */
    g_assert_cmpuint(count_points(gui, kind), ==, 3);
    g_assert_cmpfloat_with_epsilon(vm_curve_at(get_settings(gui)->curves[kind], 0.7), -15, 1.5);
    gui_press("ctrl+z");
    gui_wait_until(!gui_is_modified(gui));
}

static void type_breakpoint(Gui *gui, const char *keys)
{
    gui_press("k");

    GtkWidget *editor = gui_await_widget(GTK_WIDGET(gui->window), "VmBreakpointEditor");

    gui_press(keys);
    gui_wait_until(!gtk_widget_get_mapped(editor));
}

static void test_landmarks_by_keys(Gui *gui, gconstpointer unused)
{
    show_lane(gui, VM_CURVE_TIME_MAP);
    vm_view_set_cursor(gui->view, gui_sample(0.5));
    type_breakpoint(gui, "1 Return");
    vm_view_set_cursor(gui->view, gui_sample(1));
    type_breakpoint(gui, "3 Return");
    g_assert_true(is_set(gui, "time-map", "0.5=1,1=3"));

    /* Time cannot run backwards. */
    gui_press("comma");
    type_breakpoint(gui, "4 Return Escape");
    g_assert_true(is_set(gui, "time-map", "0.5=1,1=3"));
    type_breakpoint(gui, "2 Return");
    g_assert_true(is_set(gui, "time-map", "0.5=2,1=3"));
}

static void test_starting_points(Gui *gui, gconstpointer unused)
{
    gui_press("alt+3");
    for (gsize i = 1; i < vm_starting_points_count(); i++) {
        gui_click_widget(gui_await_widget(GTK_WIDGET(gui->window), vm_starting_point_get(i)->name));
        gui_wait_until(!vm_view_get_state(gui->view)->treatment->is_neutral);
        g_assert_cmpint(vm_transport_get_signal(gui->transport), ==, VM_SIGNAL_RESULT);
        gui_find_lane(gui, &vm_result_lane);
        gui_press("ctrl+z");
        gui_wait_until(!gui_is_modified(gui));
    }
}

static void select_stretch(Gui *gui, double start_s, double end_s)
{
    vm_view_select(gui->view, (VmSpan){gui_sample(start_s), gui_sample(end_s)}, gui_sample(end_s));
}

static gboolean shows(Gui *gui, const char *setting, const char *text, const char *subtitle)
{
    GtkWidget *spin = find_in_row(gui, setting, "GtkSpinButton");
    GtkWidget *row = gtk_widget_get_ancestor(spin, ADW_TYPE_ACTION_ROW);

    return g_str_equal(gtk_editable_get_text(GTK_EDITABLE(spin)), text) &&
           g_str_equal(adw_action_row_get_subtitle(ADW_ACTION_ROW(row)), subtitle);
}

static void test_controls_keep_to_the_selection(Gui *gui, gconstpointer unused)
{
    select_stretch(gui, 1, 1.5);
    type_into(gui, "transpose", "7");
    g_assert_true(is_set(gui, "transpose", "1=0,1.02=7,1.48=7,1.5=0"));
    g_assert_true(shows(gui, "transpose", "7", "Selection"));
    select_stretch(gui, 0.8, 1.2);
    g_assert_true(shows(gui, "transpose", "varies", "Selection"));

    select_stretch(gui, 0.4, 0.7);
    g_assert_true(shows(gui, "transpose", "0", "Selection"));
    type_into(gui, "pitch", "A3");
    g_assert_true(is_set(gui, "pitch", "0.4=keep,0.42=220,0.68=220,0.7=keep"));
    g_assert_true(shows(gui, "pitch", "220", "Selection · A3"));

    g_autoptr(VmSound) result = dup_result(gui);

    g_assert_cmpfloat_with_epsilon(test_pitch_hz(result, test_span(result, 0.45, 0.65), 120, 300),
                                   220, 2);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(result, test_span(result, 1.15, 1.35), 120, 300),
                                   VOWEL_HZ * exp2(7.0 / 12), 2);

    /* Neither a word that is left as it stands, nor a reset, reaches beyond the selection. */
    select_stretch(gui, 1.2, 1.6);
    type_into(gui, "pitch", "own");
    g_assert_cmpuint(count_points(gui, VM_CURVE_PITCH), ==, 4);
    gui_click_widget(find_in_row(gui, "transpose", "reset-button"));
    gui_wait_until(is_set(gui, "transpose", "1=0,1.02=7,1.2=7,1.22=0"));
}

static void test_a_held_button_is_one_step(Gui *gui, gconstpointer unused)
{
    GtkWidget *plus = gtk_widget_get_last_child(find_in_row(gui, "transpose", "GtkSpinButton"));

    select_stretch(gui, 1, 1.5);
    gui_point_within(plus, 8, 8);
    gui_xdotool("mousedown 1");
    gui_wait_until(vm_settings_curve_at(get_settings(gui), VM_CURVE_TRANSPOSE, 1.2) >= 3);
    gui_end_drag(gui);
    g_assert_cmpuint(count_points(gui, VM_CURVE_TRANSPOSE), ==, 4);
    gui_press("Escape ctrl+z");
    gui_wait_until(!gui_is_modified(gui));

    /* Held to the end of its range, where the button goes dead. */
    vm_view_set_cursor(gui->view, 0);
    type_into(gui, "transpose", "45");
    gui_point_within(plus, 8, 8);
    gui_xdotool("mousedown 1");
    gui_wait_until(is_set(gui, "transpose", "48"));
    gui_end_drag(gui);
    gui_press("Escape ctrl+z");
    gui_wait_until(is_set(gui, "transpose", "45"));
}

static void test_melody_among_speech(Gui *gui, gconstpointer unused)
{
    const VmCurveKind kind = VM_CURVE_PITCH;

    show_lane(gui, kind);
    vm_view_set_cursor(gui->view, gui_sample(0.5));
    type_breakpoint(gui, "h 3 Return a 3 Return");
    vm_view_set_cursor(gui->view, gui_sample(0.7));
    type_breakpoint(gui, "o w n Return");
    g_assert_true(is_set(gui, "pitch", "0.5=220,0.7=keep"));
    type_breakpoint(gui, "Return");
    g_assert_true(is_set(gui, "pitch", "0.5=220,0.7=keep"));

    gui_press("d");
    point_at_level(gui, kind, 1.1, 54);
    gui_xdotool("mousedown 1");
    point_at_level(gui, kind, 1.3, 54);
    gui_end_drag(gui);

    const VmCurve *melody = get_settings(gui)->curves[kind];

    g_assert_true(vm_is_keep(vm_curve_at(melody, 1.0)));
    g_assert_cmpfloat_with_epsilon(vm_hz_to_note(vm_curve_at(melody, 1.2)), 54, 0.3);
    g_assert_true(vm_is_keep(vm_curve_at(melody, 1.4)));
}

static void test_a_starting_point_spares_curves(Gui *gui, gconstpointer unused)
{
    const char *const own[] = {"gain", "0=0,1=-6", "transpose", "0=0,1=7", NULL};

    g_assert_true(vm_document_set_settings(vm_view_get_document(gui->view), own, NULL));
    gui_press("alt+3");

    GtkWidget *slower = gui_await_widget(GTK_WIDGET(gui->window), "slower");
    GtkWidget *lower = gui_await_widget(GTK_WIDGET(gui->window), "octave-down");

    gui_click_widget(slower);
    gui_wait_until(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(slower)));
    g_assert_true(is_set(gui, "transpose", "0=0,1=7"));
    gui_click_widget(lower);
    gui_wait_until(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(lower)));
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "replaced your Transpose");
    g_assert_cmpstr(adw_toast_get_action_name(gui_toast(gui)), ==, "win.undo");

    gui_click_widget(slower);
    gui_wait_until(!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(slower)));
    g_assert_true(is_set(gui, "stretch", "1") && is_set(gui, "transpose", "-12") &&
                  is_set(gui, "gain", "0=0,1=-6"));
    g_assert_null(adw_toast_get_button_label(gui_toast(gui)));
}

static void test_space_plays_what_was_changed(Gui *gui, gconstpointer unused)
{
    type_into(gui, "transpose", "7");
    g_assert_true(gtk_toggle_button_get_active(gui_child(gui, "result_button")));
    g_assert_false(vm_transport_is_playing(gui->transport));
    gui_press("l space");
    gui_wait_until(vm_transport_is_playing(gui->transport));
    g_assert_cmpint(vm_transport_get_signal(gui->transport), ==, VM_SIGNAL_RESULT);

    /* A correction changes the result too, but is judged by the replica. */
    gui_press("r ctrl+a ctrl+Up");
    gui_wait_until(vm_pitch_track_at(vm_view_get_state(gui->view)->project->pitch, 1.2) > 250);
    g_assert_cmpint(vm_transport_get_signal(gui->transport), ==, VM_SIGNAL_REPLICA);
}

static void test_vibrato_comes_with_a_score(Gui *gui, gconstpointer unused)
{
    GtkWidget *page = gtk_widget_get_ancestor(find_in_row(gui, "gain", "lane-button"),
                                              g_type_from_name("VmComposePage"));
    GObject *group = gtk_widget_get_template_child(page, G_OBJECT_TYPE(page), "notes_group");
    g_autoptr(VmScore) score = vm_score_new();

    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(group)));
    vm_score_add_clip(score, (VmClip){.duration_s = 1,
                                      .from_s = 1,
                                      .to_s = 1.5,
                                      .note = 57,
                                      .part = vm_score_ensure_part(score, "1"),
                                      .take = VM_THIS_PROJECT});
    g_assert_true(vm_document_set_score(vm_view_get_document(gui->view), score, "Add", NULL));
    show_lane(gui, VM_CURVE_VIBRATO);
    point_at_level(gui, VM_CURVE_VIBRATO, 1.2, 50);
    gui_xdotool("click 1");
    gui_wait_until(count_points(gui, VM_CURVE_VIBRATO) == 1);
    g_assert_cmpfloat_with_epsilon(get_settings(gui)->curves[VM_CURVE_VIBRATO]->points[0].value, 50,
                                   3);
}

static void test_editor_and_cli_agree(Gui *gui, gconstpointer unused)
{
    g_autoptr(VmSound) tone = test_vowel_new(22050, 0.4, TEST_VOWEL_I, 220);
    const char *render[] = {g_getenv("VOICEMARK_CLI"),         "render",
                            test_path(gui->folder, "p.vmark"), "-o",
                            test_path(gui->folder, "cli.wav"), NULL};
    int status = 0;

    g_assert_true(test_write_whole(tone, test_path(gui->folder, "tone.wav"), NULL, NULL));
    gui_press("ctrl+shift+o");
    gui_choose_file(gui, "tone.wav");
    gui_wait_until(get_settings(gui)->source != NULL);

    gtk_widget_grab_focus(find_in_row(gui, "stretch", "GtkSpinButton"));
    gui_press("ctrl+a 1 period 5 Return Escape");
    gui_wait_until(is_set(gui, "stretch", "1.5"));
    show_lane(gui, VM_CURVE_FORMANT);
    type_breakpoint(gui, "minus 3 Return");
    gui_press("End");
    type_breakpoint(gui, "4 Return");
    gui_press("Home s ctrl+s");
    gui_choose_file(gui, "p.vmark");
    gui_wait_until(!gui_is_modified(gui));
    gui_export(gui, "Return", "editor.wav");
    g_assert_true(
        g_spawn_sync(NULL, (char **)render, NULL, 0, NULL, NULL, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);

    g_autoptr(VmSound) shown = dup_result(gui);
    g_autoptr(VmSound) exported = gui_read_sound(gui, "editor.wav");
    g_autoptr(VmSound) rendered = gui_read_sound(gui, "cli.wav");

    g_assert_cmpfloat_with_epsilon(vm_sound_duration_s(shown), 1.5 * TEST_PHRASE_END_S, 0.001);
    gui_assert_same_sound(exported, rendered);
    gui_assert_same_sound(shown, rendered);

    /* Without its source, the project still opens, with its curve in view. */
    g_remove(test_path(gui->folder, "tone.wav"));
    gui_press("ctrl+q");
    gui_wait_until(gui->window == NULL);
    gui_launch(gui, "p.vmark");
    gui_dismiss_message(gui, "tone.wav");
    g_assert_true(vm_view_shows_curve(gui->view, VM_CURVE_FORMANT));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/compose/breakpoints", test_breakpoints);
    gui_add_test("/compose/freehand", test_freehand);
    gui_add_test("/compose/landmarks-by-keys", test_landmarks_by_keys);
    gui_add_test("/compose/starting-points", test_starting_points);
    gui_add_test("/compose/a-starting-point-spares-curves", test_a_starting_point_spares_curves);
    gui_add_test("/compose/controls-keep-to-the-selection", test_controls_keep_to_the_selection);
    gui_add_test("/compose/a-held-button-is-one-step", test_a_held_button_is_one_step);
    gui_add_test("/compose/melody-among-speech", test_melody_among_speech);
    gui_add_test("/compose/space-plays-what-was-changed", test_space_plays_what_was_changed);
    gui_add_test("/compose/vibrato-comes-with-a-score", test_vibrato_comes_with_a_score);
    gui_add_test("/compose/editor-and-cli-agree", test_editor_and_cli_agree);
    gui_add_test("/compose/words-stay-in-their-field", test_words_stay_in_their_field);
    return gui_run_tests();
}
