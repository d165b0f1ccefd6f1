#include "ui/sidebar/sidebar.h"

#include "ui/sidebar/compose-page.h"
#include "ui/sidebar/review-page.h"
#include "ui/sidebar/score/page.h"
#include "ui/sidebar/voice-page.h"

#include <glib/gi18n.h>

struct _VmSidebar {
    AdwBin parent_instance;

    GtkStack *pages;
    GtkButton *first_button;
    GtkStack *first_page;  /* Review, or in the Score view, Score */
    VmScoreContext *score; /* the window's */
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
    gtk_widget_activate_action(spin, "win.focus-lanes", NULL);
    if (is_command)
        gtk_event_controller_key_forward(controller, gtk_root_get_focus(gtk_widget_get_root(spin)));
    return GDK_EVENT_STOP;
}

static void vm_sidebar_class_init(VmSidebarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, VmSidebar, pages);
    gtk_widget_class_bind_template_child(widget_class, VmSidebar, first_button);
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

static void score_changed_cb(VmSidebar *self, guint changes)
{
    gboolean shows_score = vm_score_view_is_shown(self->score->view);

    if (!(changes & VM_SCORE_SHOWN))
        return;

    if (shows_score && gtk_stack_get_child_by_name(self->first_page, "score") == NULL)
        gtk_stack_add_named(self->first_page, vm_score_sidebar_page_new(self->score), "score");
    gtk_stack_set_visible_child_name(self->first_page, shows_score ? "score" : "review");
    gtk_button_set_label(self->first_button, shows_score ? _("Score") : _("Review"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->first_button),
                                shows_score ? _("Score (Alt+1)") : _("Review (Alt+1)"));
}

void vm_sidebar_follow(VmSidebar *self, VmScoreContext *score, GSettings *settings)
{
    VmView *view = vm_score_view_get_view(score->view);

    self->score = score;
    self->first_page = GTK_STACK(gtk_stack_new());
    gtk_stack_add_named(self->first_page, vm_review_page_new(view), "review");
    g_signal_connect_object(score->view, "changed", G_CALLBACK(score_changed_cb), self,
                            G_CONNECT_SWAPPED);
    gtk_stack_add_named(self->pages, GTK_WIDGET(self->first_page), "review");
    gtk_stack_add_named(self->pages, vm_voice_page_new(view), "voice");
    gtk_stack_add_named(self->pages, vm_compose_page_new(view), "compose");

    g_settings_bind(settings, "show-sidebar", self, "visible", G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "sidebar-page", self->pages, "visible-child-name",
                    G_SETTINGS_BIND_GET);
    g_signal_connect_object(settings, "changed::sidebar-page", G_CALLBACK(page_chosen_cb), self, 0);
}
