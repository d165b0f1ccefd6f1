#include "core/settings/melody.h"
#include "ui/commands/composing.h"
#include "ui/sidebar/setting-rows.h"
#include "ui/sidebar/spin-hold.h"
#include "ui/state/score-view.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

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
    VmSpinHold *hold; /* the spin button's */
    const char *word; /* what it shows in place of a number, or NULL */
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

static void show_value(VmCurveRow *self);

/* In the selection, if there is one. */
static void set_value(VmCurveRow *self, const char *value)
{
    VmPassage passage;
    const char *name = get_info(self)->name;
    g_autofree char *change = vm_passage_dup_change(vm_composing_find_passage(self->view, &passage),
                                                    vm_row_get_settings(self->view), name, value);

    vm_row_set(GTK_WIDGET(self), self->view, name, change);
    show_value(self);
}

static void value_changed_cb(VmCurveRow *self)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double value = gtk_spin_button_get_value(self->spin);

    /* Steps of a tenth add up to not quite zero. */
    g_ascii_formatd(text, sizeof text, "%g", fabs(value) < 1e-9 ? 0 : value);
    if (!self->updating && vm_spin_hold_step(self->hold))
        set_value(self, text);
}

static void reset_cb(VmCurveRow *self)
{
    set_value(self, get_info(self)->initial);
}

static gboolean output_cb(VmCurveRow *self)
{
    g_autofree char *number = g_strdup_printf("%g", gtk_spin_button_get_value(self->spin));

    gtk_editable_set_text(GTK_EDITABLE(self->spin), self->word != NULL ? self->word : number);
    return TRUE;
}

static gboolean is_word(const char *text, const char *word)
{
    return word != NULL && g_ascii_strcasecmp(text, word) == 0;
}

static int input_cb(VmCurveRow *self, double *value)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->spin))));
    double before = gtk_spin_button_get_value(self->spin);
    double typed = 0;

    if (is_word(text, self->word)) {
        *value = before;
    } else if (get_word(self) != NULL &&
               (is_word(text, get_word(self)) || is_word(text, get_info(self)->initial))) {
        reset_cb(self);
        *value = gtk_spin_button_get_value(self->spin);
    } else {
        *value = vm_row_read_spin(self->spin, self->view, get_info(self), NULL);
        /* The number that lay behind a word is a change, though not to the spin button. */
        if (self->word != NULL && *value == before && vm_pitch_parse(text, &typed))
            value_changed_cb(self);
    }
    return TRUE;
}

static void update_sensitivity(VmCurveRow *self)
{
    g_autofree char *highest = vm_number_to_string(get_info(self)->max);

    vm_row_allow(GTK_WIDGET(self), vm_row_get_settings(self->view), get_info(self),
                 self->kind == VM_CURVE_TIME_MAP ? get_info(self)->initial : highest);
    if (vm_curve_shapes_pitch(self->kind) && vm_row_get_settings(self->view)->source != NULL) {
        gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
        vm_show_tooltip(GTK_WIDGET(self), _("With a source, the pitch is the source's"));
    }
}

/* What the spin button steps from. `value` is as vm_passage_dup_value() gave it. */
static double find_number(VmCurveRow *self, const VmPassage *passage, const char *value)
{
    const VmSnapshot *state = vm_view_get_state(self->view);
    double middle_s = passage != NULL ? (passage->start_s + passage->end_s) / 2 : 0;
    double number = 0;

    if (value != NULL && vm_number_parse(value, &number))
        return number;
    if (self->kind == VM_CURVE_PITCH && passage == NULL)
        return state->project->typical_pitch_hz;

    number = vm_curve_value_in_force(state, self->kind, middle_s);
    return vm_curve_point(self->kind, 0, vm_curve_level(self->kind, (VmBreakpoint){0, number}),
                          TRUE)
        .value;
}

static void show_subtitle(VmCurveRow *self, gboolean in_selection, gboolean has_number)
{
    g_autofree char *note = self->kind == VM_CURVE_PITCH && has_number
                                ? vm_format_note(gtk_spin_button_get_value(self->spin))
                                : NULL;
    g_autofree char *both = g_strjoin(" · ", _("Selection"), note, NULL);

    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), in_selection   ? both
                                                      : note != NULL ? note
                                                                     : "");
    vm_show_tooltip(self->reset, in_selection ? _("Reset in the Selection") : _("Reset"));
    (in_selection ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self),
                                                                            "in-selection");
}

static void show_summary(VmCurveRow *self, const VmPassage *passage)
{
    const VmCurve *drawn = vm_curve_get_drawn(vm_view_get_state(self->view), self->kind);
    gulong n_points = vm_curve_count_before(drawn, passage != NULL ? passage->end_s : INFINITY) -
                      vm_curve_count_before(drawn, passage != NULL ? passage->start_s : 0);
    g_autofree char *summary =
        g_strdup_printf(ngettext("%lu point", "%lu points", n_points), n_points);

    gtk_label_set_text(self->summary, n_points > 0 ? summary : _("none"));
}

static void show_value(VmCurveRow *self)
{
    VmPassage room;
    const VmPassage *passage = vm_composing_find_passage(self->view, &room);
    g_autofree char *value =
        vm_passage_dup_value(passage, vm_row_get_settings(self->view), get_info(self)->name);
    gboolean is_default = g_strcmp0(value, get_info(self)->initial) == 0;
    gboolean has_spin = (value != NULL || passage != NULL) && self->kind != VM_CURVE_TIME_MAP;

    self->updating = TRUE;
    self->word = value == NULL ? _("varies") : is_default ? get_word(self) : NULL;
    gtk_spin_button_set_value(self->spin, find_number(self, passage, value));
    output_cb(self);
    show_subtitle(self, passage != NULL, self->word == NULL);
    show_summary(self, passage);
    gtk_widget_set_visible(GTK_WIDGET(self->spin), has_spin);
    gtk_widget_set_visible(GTK_WIDGET(self->summary), !has_spin);
    gtk_widget_set_visible(self->reset, !is_default);
    self->updating = FALSE;
}

/* Selecting is most of correcting, so a row that is out of sight waits until it is shown. */
static void follow_selection(VmCurveRow *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && vm_view_get_document(self->view) != NULL)
        show_value(self);
}

static void view_changed_cb(VmCurveRow *self, guint changes)
{
    if (changes & VM_VIEW_SETTINGS) {
        show_value(self);
        update_sensitivity(self);
    } else if (changes & (VM_VIEW_SELECTION | VM_VIEW_DOUBT)) {
        follow_selection(self);
    }
    self->updating = TRUE;
    if (changes & VM_VIEW_CURVES)
        gtk_toggle_button_set_active(self->lane, vm_view_shows_curve(self->view, self->kind));
    self->updating = FALSE;
}

static void score_view_changed_cb(VmCurveRow *self, guint changes)
{
    if (changes & VM_SCORE_SHOWN)
        follow_selection(self);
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
    self->hold = vm_spin_hold_new(self->spin, view);
    g_signal_connect_after(self, "map", G_CALLBACK(follow_selection), NULL);
    g_signal_connect_object(vm_score_view_of(view), "changed", G_CALLBACK(score_view_changed_cb),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
