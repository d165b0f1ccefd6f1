#include "ui/sidebar/setting-rows.h"

#define VM_TYPE_ORDER_ROW (vm_order_row_get_type())
G_DECLARE_FINAL_TYPE(VmOrderRow, vm_order_row, VM, ORDER_ROW, AdwActionRow)

struct _VmOrderRow {
    AdwActionRow parent_instance;

    GtkToggleButton *automatic;
    GtkSpinButton *spin;

    VmView *view; /* the window's */
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(VmOrderRow, vm_order_row, ADW_TYPE_ACTION_ROW)

/* Each model allows all orders up to some limit. */
static int find_highest_order(const VmSettings *settings, const VmSettingInfo *info)
{
    int allowed = (int)info->min;
    int refused = (int)info->max + 1;

    while (refused - allowed > 1) {
        int order = (allowed + refused) / 2;
        g_autofree char *text = vm_number_to_string(order);

        if (vm_settings_allow(settings, info->name, text, NULL))
            allowed = order;
        else
            refused = order;
    }
    return allowed;
}

static void view_changed_cb(VmOrderRow *self, guint changes)
{
    if (!(changes & VM_VIEW_SETTINGS))
        return;

    const VmSettingInfo *info = vm_settings_find("order");
    VmVoice voice = vm_snapshot_get_voice(vm_view_get_state(self->view));

    self->updating = TRUE;
    gtk_spin_button_set_range(self->spin, info->min, find_highest_order(voice.settings, info));
    gtk_spin_button_set_value(self->spin, vm_voice_get_order(&voice));
    gtk_toggle_button_set_active(self->automatic, voice.settings->order == 0);
    self->updating = FALSE;
}

static void value_changed_cb(VmOrderRow *self)
{
    g_autofree char *order = vm_number_to_string(gtk_spin_button_get_value_as_int(self->spin));

    if (!self->updating)
        vm_row_set(GTK_WIDGET(self), self->view, "order", order);
}

static void toggled_cb(VmOrderRow *self)
{
    if (!self->updating && gtk_toggle_button_get_active(self->automatic))
        vm_row_set(GTK_WIDGET(self), self->view, "order", "auto");
    else
        value_changed_cb(self);
}

static void vm_order_row_class_init(VmOrderRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/order-row.ui");
    gtk_widget_class_bind_template_child(widget_class, VmOrderRow, automatic);
    gtk_widget_class_bind_template_child(widget_class, VmOrderRow, spin);
    gtk_widget_class_bind_template_callback(widget_class, toggled_cb);
    gtk_widget_class_bind_template_callback(widget_class, value_changed_cb);
}

static void vm_order_row_init(VmOrderRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *vm_order_row_new(VmView *view)
{
    VmOrderRow *self = g_object_new(VM_TYPE_ORDER_ROW, "name", "order", NULL);

    self->view = view;
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
