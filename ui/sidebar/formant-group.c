#include "ui/sidebar/formant-group.h"

#include "core/composition/formant-curves.h"
#include "ui/commands/formants.h"
#include "ui/sidebar/setting-rows.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

#define N_ASPECTS 2

typedef struct {
    VmView *view;
    GtkWidget *buttons[VM_N_FORMANTS];
    GtkWidget *rows[VM_N_FORMANTS][N_ASPECTS];
} Group;

static void show_use(GtkWidget *button, const VmSettings *settings, int formant)
{
    gboolean is_used = vm_formant_curves_act_on(settings->curves, formant);
    g_autofree char *words =
        g_strdup_printf(is_used ? _("Formant %d, which is changed") : _("Formant %d"), formant + 1);

    (is_used ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(button, "in-use");
    vm_show_tooltip(button, words);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, words,
                                   -1);
}

static void view_changed_cb(GObject *widget, guint changes, VmView *view)
{
    const Group *group = g_object_get_data(widget, "group");
    int chosen = vm_view_get_formant(view);

    if (!(changes & (VM_VIEW_SETTINGS | VM_VIEW_FORMANT)))
        return;

    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(group->buttons[chosen]), TRUE);
    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        for (int aspect = 0; aspect < N_ASPECTS; aspect++)
            gtk_widget_set_visible(group->rows[formant][aspect], formant == chosen);
        if (changes & VM_VIEW_SETTINGS)
            show_use(group->buttons[formant], vm_row_get_settings(view), formant);
    }
}

static void toggled_cb(GtkWidget *button, const Group *group)
{
    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        if (group->buttons[formant] == button &&
            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)))
            vm_view_set_formant(group->view, formant);
    }
}

static GtkWidget *make_chooser(Group *group)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_widget_add_css_class(box, "linked");
    gtk_widget_add_css_class(box, "formant-chooser");
    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        g_autofree char *label = g_strdup_printf(_("F%d"), formant + 1);
        g_autofree char *name = g_strdup_printf("choose-f%d", formant + 1);

        group->buttons[formant] =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "name", name, "focus-on-click",
                         FALSE, "group", group->buttons[0], NULL);
        g_signal_connect(group->buttons[formant], "toggled", G_CALLBACK(toggled_cb), group);
        gtk_box_append(GTK_BOX(box), group->buttons[formant]);
    }
    return box;
}

static GtkWidget *make_way_to_spectrogram(void)
{
    const char *title = _("Drag on the Spectrogram");
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "name", "to-spectrogram", "icon-name", "go-next-symbolic",
                     "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, "focus-on-click", FALSE,
                     "action-name", "win.show-formants", NULL);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "focusable", FALSE, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   -1);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), button);
    return row;
}

void vm_formant_group_fill(AdwPreferencesGroup *widget, VmView *view)
{
    const char *titles[N_ASPECTS] = {
        [VM_FORMANT_SHIFT] = _("Shift"), [VM_FORMANT_WIDTH] = _("Width")};
    Group *group = g_new0(Group, 1);

    group->view = view;
    g_object_set_data_full(G_OBJECT(widget), "group", group, g_free);
    adw_preferences_group_set_header_suffix(widget, make_chooser(group));
    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        for (int aspect = 0; aspect < N_ASPECTS; aspect++) {
            GtkWidget *row =
                vm_curve_row_new(view, vm_formant_curve(formant, (VmFormantAspect)aspect));

            adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), titles[aspect]);
            adw_preferences_group_add(widget, row);
            group->rows[formant][aspect] = row;
        }
    }
    adw_preferences_group_add(widget, make_way_to_spectrogram());
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), widget,
                            G_CONNECT_SWAPPED);
}
