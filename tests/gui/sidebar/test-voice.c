/* The sidebar's Voice page. */
#include "core/synthesis/render.h"
#include "tests/gui/driver.h"
#include "tests/support/whole.h"

static const VmSettings *get_settings(Gui *gui)
{
    return vm_view_get_state(gui->view)->project->settings;
}

static GtkListBox *open_choices(Gui *gui, const char *name)
{
    GtkWidget *row = gui_await_widget(GTK_WIDGET(gui->window), name);

    gui_click_widget(row);
    return GTK_LIST_BOX(gui_await_widget(row, "GtkListBox"));
}

static void choose(Gui *gui, const char *name, int index)
{
    gui_click_widget(GTK_WIDGET(gtk_list_box_get_row_at_index(open_choices(gui, name), index)));
    gui_wait_until(gtk_widget_is_focus(gui_child(gui, "timeline")));
}

static void assert_view_is_fresh(Gui *gui)
{
    VmVoice voice = vm_snapshot_get_voice(vm_view_get_state(gui->view));
    VmSpan visible = vm_view_get_visible(gui->view);
    gsize size = vm_span_length(visible) * sizeof(float);
    g_autoptr(VmSound) shown = gui_dup_signal(gui, VM_SIGNAL_REPLICA);
    g_autofree float *fresh = g_malloc(size);

    vm_render_span(&voice, &vm_replica_treatment, visible, fresh);
    g_assert_cmpmem(shown->samples + visible.start, size, fresh, size);
}

static void test_every_choice(Gui *gui, gconstpointer unused)
{
    gui_press("alt+2");
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const VmSettingInfo *info = vm_settings_get_info(i);

        if (info->scope != VM_SCOPE_VOICE || info->choices == NULL)
            continue;

        for (int index = 1; info->choices[index] != NULL; index++) {
            choose(gui, info->name, index);

            g_autofree char *value = vm_settings_dup_value(get_settings(gui), info->name);

            g_assert_cmpstr(value, ==, info->choices[index]);
            assert_view_is_fresh(gui);
            gui_press("ctrl+z");
            gui_wait_until(!gui_is_modified(gui));
        }
    }
}

static void test_refusal(Gui *gui, gconstpointer unused)
{
    gui_press("alt+2");
    choose(gui, "model", VM_MODEL_KAUTZ);

    GtkListBoxRow *residual =
        gtk_list_box_get_row_at_index(open_choices(gui, "excitation"), VM_EXCITATION_RESIDUAL);

    g_assert_false(gtk_widget_is_sensitive(GTK_WIDGET(residual)));
    test_assert_contains(adw_action_row_get_subtitle(ADW_ACTION_ROW(residual)), "Kautz");
    gui_press("Escape");
}

static void test_order(Gui *gui, gconstpointer unused)
{
    gui_press("alt+2");

    GtkWidget *row = gui_await_widget(GTK_WIDGET(gui->window), "order");
    GtkSpinButton *spin = GTK_SPIN_BUTTON(gui_await_widget(row, "GtkSpinButton"));
    int automatic = gtk_spin_button_get_value_as_int(spin);

    /* Enter ends the typing, and gives the keys back to the lanes. */
    gui_click_widget(gui_await_widget(row, "GtkText"));
    gui_press("ctrl+a 8 Return l");
    gui_wait_until(vm_transport_get_loop(gui->transport));
    g_assert_cmpint(get_settings(gui)->order, ==, 8);

    gui_click_widget(gui_await_widget(row, "GtkToggleButton"));
    gui_wait_until(get_settings(gui)->order == 0);
    g_assert_cmpint(gtk_spin_button_get_value_as_int(spin), ==, automatic);
    gui_press("ctrl+z");
    gui_wait_until(gtk_spin_button_get_value_as_int(spin) == 8);
}

static void test_scaled_down(Gui *gui, gconstpointer unused)
{
    g_autoptr(VmSound) loud = test_phrase_new(GUI_RATE_HZ);

    for (gint64 i = 0; i < loud->n_samples; i++)
        loud->samples[i] *= 20;
    g_assert_true(test_write_whole(loud, test_path(gui->folder, "loud.wav"), NULL, NULL));
    gui_reopen(gui, "loud.wav");

    gui_press("ctrl+e");
    gui_await_dialog(ADW_TYPE_WINDOW);
    gui_press("Return");
    gui_choose_file(gui, "out.flac");
    gui_dismiss_message(gui, "dB");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/voice/every-choice", test_every_choice);
    gui_add_test("/voice/refusal", test_refusal);
    gui_add_test("/voice/order", test_order);
    gui_add_test("/voice/scaled-down", test_scaled_down);
    return gui_run_tests();
}
