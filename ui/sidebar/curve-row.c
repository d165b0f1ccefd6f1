#include "ui/sidebar/setting-rows.h"
#include "ui/state/curves.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define VM_TYPE_CURVE_ROW (vm_curve_row_get_type())
G_DECLARE_FINAL_TYPE(VmCurveRow, vm_curve_row, VM, CURVE_ROW, AdwActionRow)

struct _VmCurveRow {
    AdwActionRow parent_instance;

    GtkWidget *reset;
    GtkSpinButton *spin;
    GtkLabel *summary;
    GtkToggleButton *lane;

    VmView *view; /* the window's */
    VmCurveKind kind;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(VmCurveRow, vm_curve_row, ADW_TYPE_ACTION_ROW)

static const VmSettingInfo *get_info(VmCurveRow *self)
{
    return vm_settings_get_curve_info(self->kind);
}

/* The word that stands for a default that is not a number, or NULL. */
static const char *get_word(VmCurveRow *self)
{
    if (self->kind == VM_CURVE_PITCH)
        return _("own");
    return self->kind == VM_CURVE_DEPTH ? _("full") : NULL;
}

static gboolean output_cb(VmCurveRow *self)
{
    gboolean is_default = self->view != NULL && vm_view_get_document(self->view) != NULL &&
                          vm_row_get_settings(self->view)->curves[self->kind] == NULL;
    const char *word = is_default ? get_word(self) : NULL;
    g_autofree char *number = g_strdup_printf("%g", gtk_spin_button_get_value(self->spin));

    gtk_editable_set_text(GTK_EDITABLE(self->spin), word != NULL ? word : number);
    return TRUE;
}

static int input_cb(VmCurveRow *self, double *value)
{
    *value = vm_row_read_spin(self->spin, self->view, get_info(self), get_word(self));
    return TRUE;
}

static void update_sensitivity(VmCurveRow *self)
{
    g_autofree char *highest = vm_number_to_string(get_info(self)->max);

    vm_row_allow(GTK_WIDGET(self), vm_row_get_settings(self->view), get_info(self),
                 self->kind == VM_CURVE_TIME_MAP ? get_info(self)->initial : highest);
    if (vm_curve_shapes_pitch(self->kind) && vm_row_get_settings(self->view)->source != NULL) {
        gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self),
                                    _("With a source, the pitch is the source's"));
    }
}

static void update_value(VmCurveRow *self)
{
    const VmSnapshot *state = vm_view_get_state(self->view);
    const VmCurve *drawn = vm_curve_get_drawn(state, self->kind);
    gboolean is_set = state->project->settings->curves[self->kind] != NULL;
    gboolean has_spin = drawn == NULL && self->kind != VM_CURVE_TIME_MAP;
    gulong n_points = drawn != NULL ? drawn->n_points : 0;
    g_autofree char *summary =
        g_strdup_printf(ngettext("%lu point", "%lu points", n_points), n_points);

    gtk_spin_button_set_value(self->spin, self->kind == VM_CURVE_PITCH && !is_set
                                              ? state->project->typical_pitch_hz
                                              : vm_curve_value_in_force(state, self->kind, 0));
    output_cb(self);
    if (self->kind == VM_CURVE_PITCH) {
        g_autofree char *note = vm_format_note(gtk_spin_button_get_value(self->spin));

        adw_action_row_set_subtitle(ADW_ACTION_ROW(self), is_set && has_spin ? note : "");
    }
    gtk_label_set_text(self->summary, drawn != NULL ? summary : _("none"));
    gtk_widget_set_visible(GTK_WIDGET(self->spin), has_spin);
    gtk_widget_set_visible(GTK_WIDGET(self->summary), !has_spin);
    gtk_widget_set_visible(self->reset, is_set);
}

static void view_changed_cb(VmCurveRow *self, guint changes)
{
    self->updating = TRUE;
    if (changes & VM_VIEW_SETTINGS) {
        update_value(self);
        update_sensitivity(self);
    }
    if (changes & VM_VIEW_CURVES)
        gtk_toggle_button_set_active(self->lane, vm_view_shows_curve(self->view, self->kind));
    self->updating = FALSE;
}

static void value_changed_cb(VmCurveRow *self)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double value = gtk_spin_button_get_value(self->spin);

    /* Steps of a tenth add up to not quite zero. */
    g_ascii_formatd(text, sizeof text, "%g", fabs(value) < 1e-9 ? 0 : value);
    if (!self->updating) {
        vm_row_set(GTK_WIDGET(self), self->view, get_info(self)->name, text);
        view_changed_cb(self, VM_VIEW_SETTINGS);
    }
}

static void reset_cb(VmCurveRow *self)
{
    vm_row_set(GTK_WIDGET(self), self->view, get_info(self)->name, get_info(self)->initial);
}

static void lane_toggled_cb(VmCurveRow *self)
{
    if (!self->updating)
        vm_view_show_curve(self->view, self->kind, gtk_toggle_button_get_active(self->lane));
}

static void vm_curve_row_class_init(VmCurveRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/curve-row.ui");
    gtk_widget_class_bind_template_child(widget_class, VmCurveRow, reset);
    gtk_widget_class_bind_template_child(widget_class, VmCurveRow, spin);
    gtk_widget_class_bind_template_child(widget_class, VmCurveRow, summary);
    gtk_widget_class_bind_template_child(widget_class, VmCurveRow, lane);
    gtk_widget_class_bind_template_callback(widget_class, input_cb);
    gtk_widget_class_bind_template_callback(widget_class, lane_toggled_cb);
    gtk_widget_class_bind_template_callback(widget_class, output_cb);
    gtk_widget_class_bind_template_callback(widget_class, reset_cb);
    gtk_widget_class_bind_template_callback(widget_class, value_changed_cb);
}

static void vm_curve_row_init(VmCurveRow *self)
{
    self->updating = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *vm_curve_row_new(VmView *view, VmCurveKind kind)
{
    const VmCurveStyle *style = vm_curve_style(kind);
    const VmSettingInfo *info = vm_settings_get_curve_info(kind);
    VmCurveRow *self =
        g_object_new(VM_TYPE_CURVE_ROW, "title", _(style->title), "name", info->name, NULL);

    self->view = view;
    self->kind = kind;
    gtk_spin_button_set_range(self->spin, info->min, info->max);
    gtk_spin_button_set_increments(self->spin, style->step, 10 * style->step);
    vm_row_tame_spin(self->spin, _(style->title));
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
