#include "ui/dialogs/analysis-dialog.h"

#include "core/settings/melody.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define STEPS_PER_HZ 100

struct _VmAnalysisDialog {
    AdwWindow parent_instance;

    GtkWidget *analyse_button;
    AdwActionRow *learn_row;
    GtkSwitch *learn;
    AdwComboRow *classifier;
    AdwExpanderRow *bounded;
    GtkSpinButton *low;
    GtkSpinButton *high;
    GtkRange *lean_voiced;
    GtkRange *lean_silent;
    GtkLabel *problem;

    gboolean is_misread; /* a bound was refused since Analyse was last pressed */
};

G_DEFINE_FINAL_TYPE(VmAnalysisDialog, vm_analysis_dialog, ADW_TYPE_WINDOW)

static void add_lean(GStrvBuilder *pairs, const char *name, GtkRange *range)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    g_ascii_formatd(text, sizeof text, "%.2f", gtk_range_get_value(range));
    g_strv_builder_add_many(pairs, name, text, NULL);
}

static double read_bound(GtkSpinButton *spin)
{
    return round(STEPS_PER_HZ * gtk_spin_button_get_value(spin)) / STEPS_PER_HZ;
}

static GStrv dup_pairs(VmAnalysisDialog *self)
{
    g_autoptr(GStrvBuilder) pairs = g_strv_builder_new();
    const char *const *classifiers = vm_settings_find("classifier")->choices;
    g_autofree char *low = vm_number_to_string(read_bound(self->low));
    g_autofree char *high = vm_number_to_string(read_bound(self->high));
    g_autofree char *range = g_strconcat(low, ":", high, NULL);

    g_strv_builder_add_many(
        pairs, "classifier", classifiers[adw_combo_row_get_selected(self->classifier)],
        "pitch-range", adw_expander_row_get_enable_expansion(self->bounded) ? range : "auto", NULL);
    g_strv_builder_add_many(pairs, "learn", gtk_switch_get_active(self->learn) ? "on" : "off",
                            NULL);
    add_lean(pairs, "lean-voiced", self->lean_voiced);
    add_lean(pairs, "lean-silent", self->lean_silent);
    return g_strv_builder_end(pairs);
}

static gboolean validate(VmAnalysisDialog *self)
{
    g_autoptr(VmSettings) settings = vm_settings_new();
    g_auto(GStrv) pairs = dup_pairs(self);
    gboolean is_valid = vm_settings_set_all(settings, (const char *const *)pairs, NULL);

    self->is_misread = FALSE;
    /* The controls allow no other fault. */
    gtk_label_set_text(self->problem,
                       is_valid ? "" : _("The lowest pitch must be below the highest"));
    gtk_widget_set_visible(GTK_WIDGET(self->problem), !is_valid);
    gtk_widget_set_sensitive(self->analyse_button, is_valid);
    return is_valid;
}

/* A bound is a note or a number of Hz. Other text leaves it as it was. */
static int input_cb(GtkSpinButton *spin, double *value, VmAnalysisDialog *self)
{
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(spin)));

    if (vm_pitch_parse(g_strdelimit(text, ",", '.'), value))
        return TRUE;

    g_autofree char *refusal = vm_describe_bad_pitch(text);

    gtk_label_set_text(self->problem, refusal);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), TRUE);
    self->is_misread = TRUE;
    *value = gtk_spin_button_get_value(spin);
    return TRUE;
}

static gboolean output_cb(GtkSpinButton *spin)
{
    g_autofree char *number = vm_number_to_string(read_bound(spin));

    gtk_editable_set_text(GTK_EDITABLE(spin), number);
    return TRUE;
}

static void set_up_bound(VmAnalysisDialog *self, GtkSpinButton *spin)
{
    gtk_spin_button_set_range(spin, VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ);
    g_signal_connect(spin, "input", G_CALLBACK(input_cb), self);
    g_signal_connect(spin, "output", G_CALLBACK(output_cb), NULL);
}

static void analyse_cb(VmAnalysisDialog *self)
{
    gtk_spin_button_update(self->low);
    gtk_spin_button_update(self->high);
    if (self->is_misread) {
        self->is_misread = FALSE;
        return;
    }
    if (!validate(self))
        return;

    g_auto(GStrv) pairs = dup_pairs(self);

    g_signal_emit_by_name(self, "chosen", pairs);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void vm_analysis_dialog_class_init(VmAnalysisDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    g_signal_new("chosen", VM_TYPE_ANALYSIS_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRV);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/analysis-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, analyse_button);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, learn_row);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, learn);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, classifier);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, bounded);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, low);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, high);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, lean_voiced);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, lean_silent);
    gtk_widget_class_bind_template_child(widget_class, VmAnalysisDialog, problem);
    gtk_widget_class_bind_template_callback(widget_class, analyse_cb);
}

static void vm_analysis_dialog_init(VmAnalysisDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    set_up_bound(self, self->low);
    set_up_bound(self, self->high);
}

static char *describe_corrections(const VmProject *project)
{
    double n_reviewed = (double)vm_labels_get_n_reviewed(project->labels);
    g_autofree char *reviewed = vm_format_duration(n_reviewed / project->rate_hz);
    g_autofree char *whole = vm_format_duration((double)project->n_samples / project->rate_hz);

    if (n_reviewed == 0)
        return g_strdup(_("Nothing has been checked or edited yet"));
    return g_strdup_printf(_("You have checked or edited %s of %s"), reviewed, whole);
}

GtkWindow *vm_analysis_dialog_new(GtkWindow *parent, const VmProject *project)
{
    const VmAnalysisOptions *options = &project->settings->analysis;
    g_autofree char *corrections = describe_corrections(project);
    VmAnalysisDialog *self = g_object_new(VM_TYPE_ANALYSIS_DIALOG, "transient-for", parent, NULL);
    gboolean is_bounded = options->pitch_low_hz > 0;

    gtk_switch_set_active(self->learn, options->learns);
    adw_action_row_set_subtitle(self->learn_row, corrections);
    adw_combo_row_set_selected(self->classifier, options->classifier);
    adw_expander_row_set_enable_expansion(self->bounded, is_bounded);
    adw_expander_row_set_expanded(self->bounded, is_bounded);
    gtk_spin_button_set_value(self->low, is_bounded ? options->pitch_low_hz : VM_SEARCH_LOW_HZ);
    gtk_spin_button_set_value(self->high, is_bounded ? options->pitch_high_hz : VM_SEARCH_HIGH_HZ);
    gtk_range_set_value(self->lean_voiced, options->lean_voiced);
    gtk_range_set_value(self->lean_silent, options->lean_silent);

    g_signal_connect_swapped(self->low, "value-changed", G_CALLBACK(validate), self);
    g_signal_connect_swapped(self->high, "value-changed", G_CALLBACK(validate), self);
    g_signal_connect_swapped(self->bounded, "notify::enable-expansion", G_CALLBACK(validate), self);
    gtk_window_set_focus(GTK_WINDOW(self), self->analyse_button);
    return GTK_WINDOW(self);
}
