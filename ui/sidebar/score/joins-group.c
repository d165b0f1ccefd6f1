#include "ui/sidebar/score/field.h"
#include "ui/sidebar/score/groups.h"
#include "ui/sidebar/setting-rows.h"

#include <glib/gi18n.h>

static const struct {
    const char *name;
    const char *title;
} settings[] = {
    {"join", N_("Join (ms)")},
    {"glide", N_("Glide (ms)")},
    {"even", N_("Even Loudness (0 to 1)")},
    {"vibrato", N_("Vibrato (cents)")},
    {"vibrato-rate", N_("Vibrato Rate (Hz)")},
};

/* A comma is a decimal one, except in a curve. */
static void apply_cb(GtkWidget *field, const char *text, gpointer view)
{
    g_autofree char *value = g_strdup(text);

    if (strchr(value, '=') == NULL)
        g_strdelimit(value, ",", '.');
    vm_row_set(field, view, gtk_widget_get_name(field), value);
}

static void view_changed_cb(GtkWidget *field, guint changes, VmView *view)
{
    if (!(changes & VM_VIEW_SETTINGS))
        return;

    g_autofree char *value =
        vm_settings_dup_value(vm_row_get_settings(view), gtk_widget_get_name(field));

    vm_field_show(field, value);
}

void vm_joins_group_fill(AdwPreferencesGroup *group, VmScoreContext *context)
{
    VmView *view = vm_score_view_get_view(context->view);

    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        GtkWidget *field = vm_field_new(settings[i].name, _(settings[i].title), apply_cb, view);

        gtk_widget_set_tooltip_text(
            GTK_WIDGET(vm_field_add_row(group, _(settings[i].title), field)),
            _(vm_settings_find(settings[i].name)->help));
        g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), field,
                                G_CONNECT_SWAPPED);
        view_changed_cb(field, VM_VIEW_SETTINGS, view);
    }
}
