#include "ui/sidebar/setting-rows.h"

#include "core/settings/melody.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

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

/* A refusal names the flags at fault, and after a colon the reason, which is all that is needed. */
char *vm_row_describe_refusal(const GError *error)
{
    const char *colon = strstr(error->message, ": ");

    return g_strdup_printf(_("Not possible: %s"), colon != NULL ? colon + 2 : error->message);
}

void vm_row_allow(GtkWidget *row, const VmSettings *settings, const VmSettingInfo *info,
                  const char *trial)
{
    g_autoptr(GError) error = NULL;
    gboolean is_allowed = vm_settings_allow(settings, info->name, trial, &error);
    g_autofree char *refusal = is_allowed ? NULL : vm_row_describe_refusal(error);

    gtk_widget_set_sensitive(row, is_allowed);
    vm_show_tooltip(row, is_allowed ? _(info->help) : refusal);
}

void vm_row_tame_spin(GtkSpinButton *spin, const char *name)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(spin));

    gtk_accessible_update_property(GTK_ACCESSIBLE(spin), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

static double bring_within(GtkSpinButton *spin, double number)
{
    double low = 0;
    double high = 0;

    gtk_spin_button_get_range(spin, &low, &high);
    if (number < low || number > high) {
        g_autofree char *limits = g_strdup_printf(_("This goes from %g to %g"), low, high);

        gtk_widget_activate_action(GTK_WIDGET(spin), "win.tell", "s", limits);
    }
    return CLAMP(number, low, high);
}

double vm_row_read_spin(GtkSpinButton *spin, VmView *view, const VmSettingInfo *info,
                        const char *word)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(spin))));
    gboolean is_pitch = info == vm_settings_get_curve_info(VM_CURVE_PITCH);
    char *end = NULL;
    double number = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);

    if (end != text && isfinite(number))
        return bring_within(spin, number);
    if (is_pitch && vm_pitch_parse(text, &number))
        return bring_within(spin, number);

    g_autofree char *refusal =
        is_pitch ? vm_describe_bad_pitch(text) : g_strdup_printf(_("“%s” is not a number"), text);

    if (g_ascii_strcasecmp(text, info->initial) == 0 ||
        (word != NULL && g_ascii_strcasecmp(text, word) == 0))
        vm_row_set(GTK_WIDGET(spin), view, info->name, info->initial);
    else if (*text != '\0')
        gtk_widget_activate_action(GTK_WIDGET(spin), "win.tell", "s", refusal);
    return gtk_spin_button_get_value(spin);
}
