#include "ui/state/widgets.h"

#define TOOLTIP_KEY "vm-tooltip"

void vm_show_text(GtkLabel *label, char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
    g_free(text);
}

void vm_inscribe(GtkInscription *inscription, char *text)
{
    gtk_inscription_set_text(inscription, text);
    g_free(text);
}

static gboolean set_tooltip_cb(gpointer widget)
{
    const char *text = g_object_get_data(widget, TOOLTIP_KEY);

    if (g_strcmp0(text, gtk_widget_get_tooltip_text(widget)) != 0)
        gtk_widget_set_tooltip_text(widget, text);
    return G_SOURCE_REMOVE;
}

/* After the next frame, because GTK stops to ask the display where the pointer is. */
void vm_show_tooltip(GtkWidget *widget, const char *text)
{
    g_object_set_data_full(G_OBJECT(widget), TOOLTIP_KEY, g_strdup(text), g_free);
    if (g_strcmp0(text, gtk_widget_get_tooltip_text(widget)) != 0)
        g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, set_tooltip_cb, g_object_ref(widget),
                        g_object_unref);
}

void vm_clear_list(GtkListBox *list)
{
    GtkListBoxRow *row = NULL;

    while ((row = gtk_list_box_get_row_at_index(list, 0)) != NULL)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

void vm_add_keys(GtkShortcutController *controller, const char *key_names, const char *action)
{
    g_auto(GStrv) keys = g_strsplit(key_names, " ", -1);
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_action_parse_detailed_name(action, &name, &target, NULL);
    /* Menus show the key that is added last. */
    for (guint i = g_strv_length(keys); i > 0; i--) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i - 1]),
                                                 gtk_named_action_new(name));

        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
}
