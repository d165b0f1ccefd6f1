#include "core/synthesis/parameters.h"
#include "ui/sidebar/setting-rows.h"

#include <glib/gi18n.h>

#define USUAL_FRAME_MS 60

#define VM_TYPE_NUMBER_ROW (vm_number_row_get_type())
G_DECLARE_FINAL_TYPE(VmNumberRow, vm_number_row, VM, NUMBER_ROW, AdwActionRow)

struct _VmNumberRow {
    AdwActionRow parent_instance;

    GtkToggleButton *automatic;
    GtkSpinButton *spin;

    VmView *view; /* the window's */
    const VmSettingInfo *info;
    double (*get_value)(const VmSnapshot *state); /* the number to show, also at the default */
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(VmNumberRow, vm_number_row, ADW_TYPE_ACTION_ROW)

/* Whatever the other settings are, they allow all numbers up to some limit, or none. */
static int find_highest(const VmSettings *settings, const VmSettingInfo *info)
{
    int allowed = (int)info->min;
    int refused = (int)info->max + 1;

    while (refused - allowed > 1) {
        int middle = (allowed + refused) / 2;
        g_autofree char *text = vm_number_to_string(middle);

        if (vm_settings_allow(settings, info->name, text, NULL))
            allowed = middle;
        else
            refused = middle;
    }
    return allowed;
}

static void view_changed_cb(VmNumberRow *self, guint changes)
{
    if (!(changes & VM_VIEW_SETTINGS))
        return;

    const VmSettingInfo *info = self->info;
    const VmSnapshot *state = vm_view_get_state(self->view);
    g_autofree char *value = vm_settings_dup_value(state->project->settings, info->name);
    g_autofree char *lowest = vm_number_to_string(info->min);

    self->updating = TRUE;
    gtk_spin_button_set_range(self->spin, info->min, find_highest(state->project->settings, info));
    gtk_spin_button_set_value(self->spin, self->get_value(state));
    gtk_toggle_button_set_active(self->automatic, g_str_equal(value, info->initial));
    vm_row_allow(GTK_WIDGET(self), state->project->settings, info, lowest);
    self->updating = FALSE;
}

static void value_changed_cb(VmNumberRow *self)
{
    g_autofree char *number = vm_number_to_string(gtk_spin_button_get_value_as_int(self->spin));

    if (!self->updating)
        vm_row_set(GTK_WIDGET(self), self->view, self->info->name, number);
}

static int input_cb(VmNumberRow *self, double *value)
{
    *value = vm_row_read_spin(self->spin, self->view, self->info, NULL);
    return TRUE;
}

static void toggled_cb(VmNumberRow *self)
{
    if (!self->updating && gtk_toggle_button_get_active(self->automatic))
        vm_row_set(GTK_WIDGET(self), self->view, self->info->name, self->info->initial);
    else
        value_changed_cb(self);
}

static void vm_number_row_class_init(VmNumberRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/number-row.ui");
    gtk_widget_class_bind_template_child(widget_class, VmNumberRow, automatic);
    gtk_widget_class_bind_template_child(widget_class, VmNumberRow, spin);
    gtk_widget_class_bind_template_callback(widget_class, input_cb);
    gtk_widget_class_bind_template_callback(widget_class, toggled_cb);
    gtk_widget_class_bind_template_callback(widget_class, value_changed_cb);
}

static void vm_number_row_init(VmNumberRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static GtkWidget *make_row(VmView *view, const char *title, const char *name,
                           const char *default_title, double (*get_value)(const VmSnapshot *state))
{
    VmNumberRow *self = g_object_new(VM_TYPE_NUMBER_ROW, "title", title, "name", name, NULL);

    self->view = view;
    self->info = vm_settings_find(name);
    self->get_value = get_value;
    gtk_button_set_label(GTK_BUTTON(self->automatic), default_title);
    vm_row_tame_spin(self->spin, title);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static double get_order(const VmSnapshot *state)
{
    VmVoice voice = vm_snapshot_get_voice(state);

    return vm_voice_get_order(&voice, &vm_replica_treatment);
}

GtkWidget *vm_order_row_new(VmView *view)
{
    return make_row(view, _("Order"), "order", _("Auto"), get_order);
}

static double get_frame_ms(const VmSnapshot *state)
{
    return state->project->settings->window_ms > 0 ? state->project->settings->window_ms
                                                   : USUAL_FRAME_MS;
}

GtkWidget *vm_frames_row_new(VmView *view)
{
    return make_row(view, _("Frame (ms)"), "frames", _("Period"), get_frame_ms);
}

static double get_frames_order(const VmSnapshot *state)
{
    VmVoice voice = vm_snapshot_get_voice(state);

    return vm_voice_get_order(&voice, state->treatment);
}

GtkWidget *vm_frames_order_row_new(VmView *view)
{
    return make_row(view, _("Order"), "frames-order", _("Auto"), get_frames_order);
}
