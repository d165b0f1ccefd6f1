#include "ui/sidebar/key-button.h"

enum {
    PROP_TEXT = 1,
    PROP_KEY,
};

struct _VmKeyButton {
    GtkButton parent_instance;

    GtkInscription *text;
    GtkLabel *key;
};

G_DEFINE_FINAL_TYPE(VmKeyButton, vm_key_button, GTK_TYPE_BUTTON)

void vm_key_button_set_text(VmKeyButton *self, const char *text)
{
    if (g_strcmp0(text, gtk_inscription_get_text(self->text)) == 0)
        return;

    gtk_inscription_set_text(self->text, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

static void vm_key_button_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
    VmKeyButton *self = VM_KEY_BUTTON(object);

    if (id == PROP_TEXT)
        vm_key_button_set_text(self, g_value_get_string(value));
    else
        gtk_label_set_text(self->key, g_value_get_string(value));
}

static void vm_key_button_class_init(VmKeyButtonClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

    object_class->set_property = vm_key_button_set_property;
    g_object_class_install_property(object_class, PROP_TEXT,
                                    g_param_spec_string("text", NULL, NULL, "", flags));
    g_object_class_install_property(object_class, PROP_KEY,
                                    g_param_spec_string("key", NULL, NULL, "", flags));
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/key-button.ui");
    gtk_widget_class_bind_template_child(widget_class, VmKeyButton, text);
    gtk_widget_class_bind_template_child(widget_class, VmKeyButton, key);
}

static void vm_key_button_init(VmKeyButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
