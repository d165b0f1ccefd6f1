#include "ui/sidebar/score/field.h"

#include <glib/gi18n.h>

#define WIDTH_CHARS 8

typedef struct {
    GtkWidget *entry;
    VmFieldFunc apply;
    gpointer data;
    char *shown;
} Field;

static void field_free(gpointer data)
{
    g_free(((Field *)data)->shown);
    g_free(data);
}

static void revert(Field *field)
{
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(field->entry)), field->shown))
        gtk_editable_set_text(GTK_EDITABLE(field->entry), field->shown);
}

static void apply_text(Field *field)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(field->entry))));

    revert(field);
    if (*text != '\0' && !g_str_equal(text, field->shown) && gtk_widget_get_mapped(field->entry))
        field->apply(field->entry, text, field->data);
}

static gboolean key_pressed_cb(Field *field, guint keyval)
{
    if (keyval == GDK_KEY_Escape)
        revert(field);
    else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter)
        apply_text(field);
    else
        return GDK_EVENT_PROPAGATE;
    gtk_widget_activate_action(field->entry, "win.focus-lanes", NULL);
    return GDK_EVENT_STOP;
}

GtkWidget *vm_field_new(const char *name, const char *label, VmFieldFunc apply, gpointer data)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "name", name, "valign", GTK_ALIGN_CENTER, "width-chars",
                     WIDTH_CHARS, "max-width-chars", WIDTH_CHARS, "xalign", 1.0, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    Field *field = g_new(Field, 1);

    *field = (Field){entry, apply, data, g_strdup("")};
    g_object_set_data_full(G_OBJECT(entry), "field", field, field_free);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed_cb), field);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(apply_text), field);
    gtk_widget_add_controller(entry, keys);
    gtk_widget_add_controller(entry, focus);
    return entry;
}

void vm_field_show(GtkWidget *field, const char *text)
{
    Field *own = g_object_get_data(G_OBJECT(field), "field");
    const char *placeholder = text != NULL ? "" : _("various");

    g_free(own->shown);
    own->shown = g_strdup(text != NULL ? text : "");
    revert(own);
    if (g_strcmp0(gtk_entry_get_placeholder_text(GTK_ENTRY(field)), placeholder) != 0)
        gtk_entry_set_placeholder_text(GTK_ENTRY(field), placeholder);
}

AdwActionRow *vm_field_add_row(AdwPreferencesGroup *group, const char *title, GtkWidget *widget)
{
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "focusable", FALSE, NULL);

    adw_action_row_add_suffix(row, widget);
    adw_preferences_group_add(group, GTK_WIDGET(row));
    return row;
}
