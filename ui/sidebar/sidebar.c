#include "ui/sidebar/sidebar.h"

#include "ui/sidebar/compose-page.h"
#include "ui/sidebar/review-page.h"
#include "ui/sidebar/voice-page.h"

struct _VmSidebar {
    AdwBin parent_instance;

    GtkStack *pages;
    GtkWidget *lanes; /* the window's */
};

G_DEFINE_FINAL_TYPE(VmSidebar, vm_sidebar, ADW_TYPE_BIN)

/* After setting a number the user can play or undo at once. Letters stay in the field, where they
 * may spell a note or a word: in the lanes they would edit. */
static gboolean key_pressed_cb(VmSidebar *self, guint keyval, guint keycode, GdkModifierType state,
                               GtkEventControllerKey *controller)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    GtkWidget *spin = gtk_widget_get_ancestor(focus, GTK_TYPE_SPIN_BUTTON);
    gunichar letter = g_unichar_tolower(gdk_keyval_to_unicode(keyval));
    gboolean is_command = (state & GDK_CONTROL_MASK)
                              ? letter == 'z' || letter == 'y' || letter == 's'
                              : letter == ' ';
    gboolean is_enter = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;

    if (spin == NULL || !(is_command || is_enter))
        return GDK_EVENT_PROPAGATE;

    gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
    gtk_widget_grab_focus(self->lanes);
    if (is_command)
        gtk_event_controller_key_forward(controller, self->lanes);
    return GDK_EVENT_STOP;
}

static void vm_sidebar_class_init(VmSidebarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, VmSidebar, pages);
    gtk_widget_class_bind_template_callback(widget_class, key_pressed_cb);
}

static void vm_sidebar_init(VmSidebar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void page_chosen_cb(GSettings *settings)
{
    g_settings_set_boolean(settings, "show-sidebar", TRUE);
}

void vm_sidebar_follow(VmSidebar *self, VmView *view, GSettings *settings, GtkWidget *lanes)
{
    self->lanes = lanes;
    gtk_stack_add_named(self->pages, vm_review_page_new(view), "review");
    gtk_stack_add_named(self->pages, vm_voice_page_new(view), "voice");
    gtk_stack_add_named(self->pages, vm_compose_page_new(view), "compose");

    g_settings_bind(settings, "show-sidebar", self, "visible", G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "sidebar-page", self->pages, "visible-child-name",
                    G_SETTINGS_BIND_GET);
    g_signal_connect_object(settings, "changed::sidebar-page", G_CALLBACK(page_chosen_cb), self, 0);
}
