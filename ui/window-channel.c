/* Choosing which channel of the recording to work on, which opens it anew. */
#include "core/formats/sound/sound-file.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

static void reopen(VmWindow *self)
{
    g_autofree char *number = g_strdup_printf("%d", self->chosen_channel);

    vm_window_reopen_channel(self, self->chosen_channel > 0 ? number : "mix");
}

static void answer_cb(VmWindow *self, const char *response)
{
    if (g_str_equal(response, "open") &&
        self->chosen_channel != vm_view_get_state(self->view)->project->settings->channel)
        vm_window_secure_work(self, reopen);
}

static void selected_cb(VmWindow *self, GParamSpec *property, GtkDropDown *list)
{
    self->chosen_channel = (int)gtk_drop_down_get_selected(list);
}

static GtkWidget *make_list(VmWindow *self, int n_channels)
{
    GtkStringList *names = gtk_string_list_new((const char *[]){_("Mix of All"), NULL});

    for (int channel = 1; channel <= n_channels; channel++)
        gtk_string_list_take(names, g_strdup_printf(_("Channel %d"), channel));

    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(names), NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Channel"), -1);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(list), self->chosen_channel);
    g_signal_connect_object(list, "notify::selected", G_CALLBACK(selected_cb), self,
                            G_CONNECT_SWAPPED);
    return list;
}

void vm_window_ask_channel(VmWindow *self)
{
    const VmProject *project = vm_view_get_state(self->view)->project;
    int n_channels = vm_sound_file_count_channels(project->recording_path);

    if (n_channels < 2) {
        vm_window_show_toast(self, n_channels == 1 ? _("This recording has only one channel")
                                                   : _("The recording can no longer be read"));
        return;
    }
    self->chosen_channel = project->settings->channel;

    AdwMessageDialog *dialog =
        vm_window_ask(self, _("Choose a Channel"),
                      _("The recording is opened anew, so corrections must be saved first. What "
                        "you have neither checked nor edited is analysed again."),
                      answer_cb, "close", _("_Cancel"), "open", _("_Open"), NULL);

    adw_message_dialog_set_extra_child(dialog, make_list(self, n_channels));
}
