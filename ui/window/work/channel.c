#include "ui/window/work/channel.h"

#include "core/formats/files/input.h"
#include "ui/dialogs/message.h"

#include <glib/gi18n.h>

static void open_cb(AdwMessageDialog *dialog, const char *response, VmOpener *opener)
{
    GtkDropDown *list = GTK_DROP_DOWN(adw_message_dialog_get_extra_child(dialog));

    vm_opener_change_channel(opener, (int)gtk_drop_down_get_selected(list));
}

static GtkWidget *make_list(int n_channels, int chosen)
{
    GtkStringList *names = gtk_string_list_new((const char *[]){_("Mix of All"), NULL});

    for (int channel = 1; channel <= n_channels; channel++)
        gtk_string_list_take(names, g_strdup_printf(_("Channel %d"), channel));

    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(names), NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Channel"), -1);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(list), chosen);
    return list;
}

void vm_ask_channel(const VmWorkplace *place, VmOpener *opener)
{
    const VmSnapshot *state = vm_view_get_state(place->view);
    int n_channels = vm_input_check(state->project->recording_path, NULL) ? state->n_channels : 0;

    if (n_channels < 2) {
        vm_toasts_tell(place->toasts, n_channels == 1 ? _("This recording has only one channel")
                                                      : _("The recording can no longer be read"));
        return;
    }

    AdwMessageDialog *dialog =
        vm_ask(place->window, _("Choose a Channel"),
               _("The recording is opened anew, so corrections must be saved first. What "
                 "you have neither checked nor edited is analysed again."),
               NULL, NULL, "close", _("_Cancel"), "open", _("_Open"), NULL);

    adw_message_dialog_set_extra_child(dialog,
                                       make_list(n_channels, state->project->settings->channel));
    g_signal_connect_object(dialog, "response::open", G_CALLBACK(open_cb), opener, 0);
}
