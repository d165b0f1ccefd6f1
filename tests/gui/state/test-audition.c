/* What the play keys send to the sound card, recorded from a private null sink. */
#include "core/dsp/resample.h"
#include "core/formats/project/project-file.h"
#include "tests/gui/driver.h"
#include "ui/dialogs/preferences.h"
#include "ui/state/settings.h"

/* A window within the hiss, whose replica is other noise, however good the engine. */
#define WINDOW_S 0.825
#define MIDDLE_S 0.9
/* The fades at the two ends are left out of comparisons. */
#define FADE_S 0.006
#define SAME 0.98
#define DIFFERENT 0.5

/* The best normalised correlation of `part` with any equally long part of `heard`. */
static double find_likeness(const VmSound *heard, const float *part, gint64 n_samples)
{
    double part_energy = 0;
    double best = 0;

    for (gint64 i = 0; i < n_samples; i++)
        part_energy += part[i] * part[i];

    for (gint64 start = 0; start + n_samples <= heard->n_samples; start++) {
        const float *samples = heard->samples + start;
        float product = 0;
        float energy = 0;

        if (samples[0] == 0 && samples[1] == 0)
            continue;
        for (gint64 i = 0; i < n_samples; i++) {
            product += samples[i] * part[i];
            energy += samples[i] * samples[i];
        }
        /* Against the greater energy, so that the level must be right too. */
        best = fmax(best, product / fmax(energy, part_energy));
    }
    return best;
}

/* How well the recording holds that signal's window, as the signal is now. */
static double likeness(Gui *gui, const VmSound *heard, VmSignal signal)
{
    g_autoptr(VmSound) sound = gui_dup_signal(gui, signal);
    g_autoptr(VmSound) played = vm_resample(sound, TEST_SERVER_RATE_HZ, NULL, NULL);
    double stretch = vm_sound_duration_s(sound) / TEST_PHRASE_END_S;
    VmSpan span =
        test_span(played, stretch * WINDOW_S + FADE_S, stretch * (WINDOW_S + VM_WINDOW_S) - FADE_S);

    return find_likeness(heard, played->samples + span.start, vm_span_length(span));
}

static gboolean is_playing(Gui *gui)
{
    return vm_transport_is_playing(gui->transport);
}

static void count(int *n_times)
{
    ++*n_times;
}

static VmSound *hear(Gui *gui, const char *key, int n_auditions)
{
    VmPlayer *player = vm_transport_get_player(gui->transport);
    int n_finished = 0;
    gulong id = g_signal_connect_swapped(player, "finished", G_CALLBACK(count), &n_finished);

    test_sound_server_record(gui->speaker);
    gui_press(key);
    gui_wait_until(n_finished == n_auditions && !is_playing(gui));
    g_signal_handler_disconnect(player, id);
    test_sound_server_wait(gui->speaker, 0.5);
    return test_sound_server_dup_recording(gui->speaker);
}

/* Listens to the loop until a whole turn of `signal` has come by. */
static void await_turn(Gui *gui, VmSignal signal)
{
    double best = 0;

    for (int i = 0; i < 20 && best < SAME; i++) {
        test_sound_server_record(gui->speaker);
        test_sound_server_wait(gui->speaker, 5 * VM_WINDOW_S);

        g_autoptr(VmSound) heard = test_sound_server_dup_recording(gui->speaker);

        best = likeness(gui, heard, signal);
    }
    g_assert_cmpfloat(best, >=, SAME);
}

static void test_original_and_replica(Gui *gui, gconstpointer unused)
{
    gui_show(gui, WINDOW_S);

    g_autoptr(VmSound) after_o = hear(gui, "o", 1);
    g_autoptr(VmSound) after_r = hear(gui, "r", 1);

    g_assert_cmpfloat(likeness(gui, after_o, VM_SIGNAL_ORIGINAL), >, SAME);
    g_assert_cmpfloat(likeness(gui, after_o, VM_SIGNAL_REPLICA), <, DIFFERENT);
    g_assert_cmpfloat(likeness(gui, after_r, VM_SIGNAL_REPLICA), >, SAME);
    g_assert_cmpfloat(likeness(gui, after_r, VM_SIGNAL_ORIGINAL), <, DIFFERENT);
}

/* How well the recording holds that span of the replica, as it is now. */
static double likeness_of_span(Gui *gui, const VmSound *heard, double start_s, double end_s)
{
    g_autoptr(VmSound) sound = gui_dup_signal(gui, VM_SIGNAL_REPLICA);
    g_autoptr(VmSound) played = vm_resample(sound, TEST_SERVER_RATE_HZ, NULL, NULL);
    VmSpan span = test_span(played, start_s, end_s);

    return find_likeness(heard, played->samples + span.start, vm_span_length(span));
}

static void test_other_answer(Gui *gui, gconstpointer unused)
{
    const double start_s = 1.2;
    const double end_s = 1.32;
    g_autoptr(VmProject) project = vm_project_copy(vm_view_get_state(gui->view)->project);

    vm_labels_set(&project->labels, (VmStretch){{gui_sample(start_s), gui_sample(end_s)},
                                                VM_LABEL_UNVOICED,
                                                VM_STATE_AUTOMATIC});
    g_assert_true(vm_project_file_write(project, test_path(gui->folder, "flawed.vmark"), NULL));
    gui_reopen(gui, "flawed.vmark");

    g_autoptr(VmSound) after_t = hear(gui, "n t", 1);
    g_autoptr(VmSound) after_r = hear(gui, "r", 1);

    g_assert_false(gui_is_modified(gui));
    g_assert_cmpfloat(likeness_of_span(gui, after_t, start_s, end_s), <, SAME);
    g_assert_cmpfloat(likeness_of_span(gui, after_r, start_s, end_s), >, SAME);
    gui_press("a");
    gui_wait_until(gui_is_modified(gui));
    g_assert_cmpfloat(likeness_of_span(gui, after_t, start_s, end_s), >, SAME);
}

static void test_both_in_turn(Gui *gui, gconstpointer unused)
{
    gui_show(gui, WINDOW_S);

    g_autoptr(VmSound) heard = hear(gui, "b", 2);

    g_assert_cmpfloat(likeness(gui, heard, VM_SIGNAL_ORIGINAL), >, SAME);
    g_assert_cmpfloat(likeness(gui, heard, VM_SIGNAL_REPLICA), >, SAME);
}

static void test_edit_while_looping(Gui *gui, gconstpointer unused)
{
    gui_show(gui, WINDOW_S - VM_WINDOW_S);
    gui_press("l o Next");
    gui_wait_until(vm_view_get_playhead(gui->view) > gui_sample(WINDOW_S));
    await_turn(gui, VM_SIGNAL_ORIGINAL);
    gui_press("r");
    await_turn(gui, VM_SIGNAL_REPLICA);

    vm_view_set_cursor(gui->view, gui_sample(MIDDLE_S));
    gui_press("v");
    gui_wait_until(gui_label_at(gui, MIDDLE_S) == VM_LABEL_VOICED);
    await_turn(gui, VM_SIGNAL_REPLICA);

    gui_press("Escape");
    gui_wait_until(!is_playing(gui));
    g_assert_cmpint(vm_view_get_playhead(gui->view), ==, VM_NOWHERE);
}

static void test_result(Gui *gui, gconstpointer unused)
{
    const char *const slower[] = {"stretch", "2", NULL};

    gui_show(gui, WINDOW_S);
    gui_press("l c");
    gui_wait_until(is_playing(gui));

    /* The result becomes another wave while it plays. */
    g_assert_true(vm_document_set_settings(vm_view_get_document(gui->view), slower, NULL));
    gui_wait_until(vm_player_get_position(vm_transport_get_player(gui->transport)) >
                   gui_sample(2 * WINDOW_S));
    await_turn(gui, VM_SIGNAL_RESULT);
    g_assert_cmpint(vm_view_get_playhead(gui->view), <, gui_sample(WINDOW_S + VM_WINDOW_S));
    gui_press("o");
    await_turn(gui, VM_SIGNAL_ORIGINAL);
}

static void test_onward(Gui *gui, gconstpointer unused)
{
    VmSpan first = vm_view_get_visible(gui->view);

    /* Looped, so that it cannot end before it is stopped. */
    gui_press("l shift+space");
    gui_wait_until(vm_view_get_visible(gui->view).start >= first.end);
    gui_press("space");
    gui_wait_until(!is_playing(gui));
    g_assert_cmpint(vm_view_get_cursor(gui->view), >=, vm_view_get_visible(gui->view).start);
    g_assert_cmpint(vm_view_get_cursor(gui->view), <=, vm_view_get_visible(gui->view).end);
}

static void test_choose_device(Gui *gui, gconstpointer unused)
{
    VmPlayer *player = vm_transport_get_player(gui->transport);

    gui_show(gui, WINDOW_S);
    gui_press("ctrl+comma");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(VM_TYPE_PREFERENCES));
    GObject *row = gtk_widget_get_template_child(dialog, VM_TYPE_PREFERENCES, "device_row");
    GListModel *devices = adw_combo_row_get_model(ADW_COMBO_ROW(row));

    gui_wait_until(g_list_model_get_n_items(devices) > 1);

    g_auto(GStrv) names = vm_player_dup_devices(player);

    for (guint i = 0; names[i] != NULL; i++) {
        if (g_str_equal(names[i], TEST_OTHER_DEVICE))
            adw_combo_row_set_selected(ADW_COMBO_ROW(row), i + 1);
    }
    gui_answer(gui, VM_TYPE_PREFERENCES, "Escape");

    g_autoptr(VmSound) elsewhere = hear(gui, "o", 1);

    g_assert_cmpfloat(test_rms(elsewhere, vm_sound_span(elsewhere)), ==, 0);
}

static void test_default_stands_in(Gui *gui, gconstpointer unused)
{
    g_autoptr(GSettings) settings = vm_editor_settings_new();

    g_settings_set_string(settings, "device", "USB <Audio> (hw:2,0)");
    gui_show(gui, WINDOW_S);
    gui_press("o");
    gui_wait_until(gui_toast(gui) != NULL);
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "default device is used");
    gui_press("ctrl+comma");

    GtkWidget *dialog = GTK_WIDGET(gui_await_dialog(VM_TYPE_PREFERENCES));
    GObject *row = gtk_widget_get_template_child(dialog, VM_TYPE_PREFERENCES, "device_row");
    GObject *problem = gtk_widget_get_template_child(dialog, VM_TYPE_PREFERENCES, "problem");

    test_assert_contains(gtk_label_get_text(GTK_LABEL(problem)), "“USB <Audio> (hw:2,0)”");
    g_assert_cmpstr(
        gtk_string_object_get_string(adw_combo_row_get_selected_item(ADW_COMBO_ROW(row))), ==,
        "USB <Audio> (hw:2,0)");
    adw_combo_row_set_selected(ADW_COMBO_ROW(row), 0);
    gui_wait_until(!gtk_widget_get_mapped(GTK_WIDGET(problem)));
    gui_answer(gui, VM_TYPE_PREFERENCES, "Escape");
}

static void test_no_device(Gui *gui, gconstpointer unused)
{
    test_sound_server_kill(gui->speaker);
    gui_wait_until(gtk_widget_get_visible(gui_child(gui, "silence_button")));
    gui_press("o");
    gui_wait_until(gui_toast(gui) != NULL);
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "device");
    gui_press("ctrl+a u");
    gui_wait_until(gui_is_modified(gui));

    test_sound_server_revive(gui->speaker);
    gui_press("l o");
    gui_wait_until(vm_view_get_playhead(gui->view) != VM_NOWHERE);
    gui_wait_until(!gtk_widget_get_visible(gui_child(gui, "silence_button")));
}

/* The other tests run without animations, and toasts are fragile only while they move. */
static void test_hammering_with_no_device(Gui *gui, gconstpointer unused)
{
    test_sound_server_kill(gui->speaker);
    gui_wait_until(gtk_widget_get_visible(gui_child(gui, "silence_button")));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    gui_press("o");
    gui_wait_until(gui_toast(gui) != NULL);

    g_autoptr(AdwToast) first = g_object_ref(gui_toast(gui));

    gui_xdotool("key --delay 60 o r o r o r o r o r o r o r o r");
    g_assert_true(gui_toast(gui) == first);
    gui_wait_until(gui_toast(gui) == NULL);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/audition/original-and-replica", test_original_and_replica);
    gui_add_test("/audition/other-answer", test_other_answer);
    gui_add_test("/audition/both-in-turn", test_both_in_turn);
    gui_add_test("/audition/edit-while-looping", test_edit_while_looping);
    gui_add_test("/audition/result", test_result);
    gui_add_test("/audition/onward", test_onward);
    gui_add_test("/audition/choose-device", test_choose_device);
    gui_add_test("/audition/default-stands-in", test_default_stands_in);
    gui_add_test("/audition/no-device", test_no_device);
    gui_add_test("/audition/hammering-with-no-device", test_hammering_with_no_device);
    return gui_run_tests();
}
