#include "ui/sidebar/setting-rows.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

#define VM_TYPE_CHOICE_ROW (vm_choice_row_get_type())
G_DECLARE_FINAL_TYPE(VmChoiceRow, vm_choice_row, VM, CHOICE_ROW, AdwActionRow)

struct _VmChoiceRow {
    AdwActionRow parent_instance;

    GtkLabel *current;
    GtkPopover *popover;
    GtkListBox *list;

    VmView *view; /* the window's */
    const char *name;
    const VmChoice *choices;
};

G_DEFINE_FINAL_TYPE(VmChoiceRow, vm_choice_row, ADW_TYPE_ACTION_ROW)

static gboolean is_chosen(VmChoiceRow *self, const VmChoice *choice)
{
    g_autofree char *value = vm_settings_dup_value(vm_row_get_settings(self->view), self->name);

    return g_str_equal(value, choice->value);
}

static GtkWidget *make_item(VmChoiceRow *self, const VmChoice *choice)
{
    g_autoptr(GError) error = NULL;
    gboolean is_allowed =
        vm_settings_allow(vm_row_get_settings(self->view), self->name, choice->value, &error);
    g_autofree char *refusal = is_allowed ? NULL : vm_row_describe_refusal(error);
    g_autofree char *subtitle =
        g_markup_escape_text(is_allowed ? _(choice->description) : refusal, -1);
    GtkWidget *item = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(choice->title), "subtitle",
                                   subtitle, "activatable", TRUE, "sensitive", is_allowed, NULL);
    GtkWidget *tick = gtk_image_new_from_icon_name("object-select-symbolic");

    gtk_widget_set_opacity(tick, is_chosen(self, choice) ? 1 : 0);
    adw_action_row_add_suffix(ADW_ACTION_ROW(item), tick);
    return item;
}

static void list_choices_cb(VmChoiceRow *self)
{
    vm_clear_list(self->list);
    for (const VmChoice *choice = self->choices; choice->value != NULL; choice++)
        gtk_list_box_append(self->list, make_item(self, choice));
}

static void item_activated_cb(VmChoiceRow *self, GtkListBoxRow *item)
{
    gtk_popover_popdown(self->popover);
    vm_row_set(GTK_WIDGET(self), self->view, self->name,
               self->choices[gtk_list_box_row_get_index(item)].value);
    /* So that the next key plays what was chosen. */
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-lanes", NULL);
}

static void view_changed_cb(VmChoiceRow *self, guint changes)
{
    if (!(changes & VM_VIEW_SETTINGS))
        return;

    for (const VmChoice *choice = self->choices; choice->value != NULL; choice++) {
        if (is_chosen(self, choice))
            gtk_label_set_text(self->current, _(choice->title));
    }
}

static void vm_choice_row_class_init(VmChoiceRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/choice-row.ui");
    gtk_widget_class_bind_template_child(widget_class, VmChoiceRow, current);
    gtk_widget_class_bind_template_child(widget_class, VmChoiceRow, popover);
    gtk_widget_class_bind_template_child(widget_class, VmChoiceRow, list);
    gtk_widget_class_bind_template_callback(widget_class, item_activated_cb);
    gtk_widget_class_bind_template_callback(widget_class, list_choices_cb);
}

static void vm_choice_row_init(VmChoiceRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *vm_choice_row_new(VmView *view, const char *title, const char *name,
                             const VmChoice *choices)
{
    VmChoiceRow *self = g_object_new(VM_TYPE_CHOICE_ROW, "title", title, "name", name, NULL);

    self->view = view;
    self->name = name;
    self->choices = choices;
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
