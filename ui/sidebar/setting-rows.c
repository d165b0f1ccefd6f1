#include "ui/sidebar/setting-rows.h"

GtkWidget *vm_setting_page_new(void)
{
    GtkWidget *groups = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", groups, "scroll-to-focus", TRUE, NULL);

    gtk_widget_add_css_class(groups, "settings");
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                        GTK_POLICY_NEVER, NULL);
}

AdwPreferencesGroup *vm_setting_page_add_group(GtkWidget *page, const char *title)
{
    GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(page));
    GtkWidget *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

    gtk_box_append(GTK_BOX(gtk_viewport_get_child(GTK_VIEWPORT(viewport))), group);
    return ADW_PREFERENCES_GROUP(group);
}

const VmSettings *vm_row_get_settings(VmView *view)
{
    return vm_view_get_state(view)->project->settings;
}

void vm_row_set(GtkWidget *row, VmView *view, const char *name, const char *value)
{
    const char *const pairs[] = {name, value, NULL};
    g_autoptr(GError) error = NULL;

    if (!vm_document_set_settings(vm_view_get_document(view), pairs, &error))
        gtk_widget_activate_action(row, "win.tell", "s", error->message);
}
