#include "ui/dialogs/preferences.h"

#include "core/playback/device-name.h"

struct _VmPreferences {
    AdwPreferencesWindow parent_instance;

    AdwComboRow *device_row;
    GtkStringList *devices; /* the default first, then each by name */
    GtkWidget *problem_row;
    GtkLabel *problem;
    AdwComboRow *style_row;

    GSettings *settings;
    VmPlayer *player;
    gboolean listing;
};

G_DEFINE_FINAL_TYPE(VmPreferences, vm_preferences, ADW_TYPE_PREFERENCES_WINDOW)

static void list_devices(VmPreferences *self)
{
    g_auto(GStrv) names = vm_player_dup_devices(self->player);
    g_autofree char *chosen = g_settings_get_string(self->settings, "device");
    g_autofree char *problem = vm_player_dup_problem(self->player);
    guint n_old = g_list_model_get_n_items(G_LIST_MODEL(self->devices));
    guint selected = vm_device_name_find((const char *const *)names, chosen) + 1;

    if (problem == NULL)
        problem = vm_player_dup_notice(self->player);

    self->listing = TRUE;
    gtk_string_list_splice(self->devices, 1, n_old - 1, (const char *const *)names);
    /* A device that is away stays the choice, until another is made. */
    if (selected == 0 && *chosen != '\0') {
        gtk_string_list_append(self->devices, chosen);
        selected = g_strv_length(names) + 1;
    }
    adw_combo_row_set_selected(self->device_row, selected);
    self->listing = FALSE;

    gtk_label_set_text(self->problem, problem != NULL ? problem : "");
    gtk_widget_set_visible(self->problem_row, problem != NULL);
}

static void device_selected_cb(VmPreferences *self)
{
    guint selected = adw_combo_row_get_selected(self->device_row);

    if (self->settings != NULL && !self->listing && selected != GTK_INVALID_LIST_POSITION)
        g_settings_set_string(self->settings, "device",
                              selected > 0 ? gtk_string_list_get_string(self->devices, selected)
                                           : "");
}

static void search_cb(VmPreferences *self)
{
    g_autofree char *chosen = g_settings_get_string(self->settings, "device");

    vm_player_set_device(self->player, chosen);
}

static void style_selected_cb(VmPreferences *self)
{
    if (self->settings != NULL)
        g_settings_set_enum(self->settings, "style",
                            (int)adw_combo_row_get_selected(self->style_row));
}

static void vm_preferences_dispose(GObject *object)
{
    VmPreferences *self = VM_PREFERENCES(object);

    g_clear_object(&self->settings);
    g_clear_object(&self->player);
    G_OBJECT_CLASS(vm_preferences_parent_class)->dispose(object);
}

static void vm_preferences_class_init(VmPreferencesClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = vm_preferences_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/preferences.ui");
    gtk_widget_class_bind_template_child(widget_class, VmPreferences, device_row);
    gtk_widget_class_bind_template_child(widget_class, VmPreferences, devices);
    gtk_widget_class_bind_template_child(widget_class, VmPreferences, problem_row);
    gtk_widget_class_bind_template_child(widget_class, VmPreferences, problem);
    gtk_widget_class_bind_template_child(widget_class, VmPreferences, style_row);
    gtk_widget_class_bind_template_callback(widget_class, device_selected_cb);
    gtk_widget_class_bind_template_callback(widget_class, search_cb);
    gtk_widget_class_bind_template_callback(widget_class, style_selected_cb);
}

static void vm_preferences_init(VmPreferences *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void vm_preferences_show(GtkWindow *parent, GSettings *settings, VmPlayer *player)
{
    VmPreferences *self = g_object_new(VM_TYPE_PREFERENCES, "transient-for", parent, NULL);

    adw_combo_row_set_selected(self->style_row, (guint)g_settings_get_enum(settings, "style"));
    self->settings = g_object_ref(settings);
    self->player = g_object_ref(player);
    g_signal_connect_object(player, "changed", G_CALLBACK(list_devices), self, G_CONNECT_SWAPPED);
    list_devices(self);
    gtk_window_present(GTK_WINDOW(self));
}
