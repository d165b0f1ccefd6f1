#include "ui/lanes/curves/breakpoint-editor.h"

#include "core/settings/melody.h"
#include "ui/commands/composing.h"
#include "ui/state/curves.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define MAX_TYPED 1e6

struct _VmBreakpointEditor {
    GtkPopover parent_instance;

    GtkSpinButton *time;
    GtkLabel *value_title;
    GtkSpinButton *value;
    GtkCheckButton *spoken;
    GtkLabel *problem;
    GtkWidget *delete_button;

    VmView *view;        /* the window's */
    gboolean is_misread; /* the value was refused since Set was last pressed */
};

G_DEFINE_FINAL_TYPE(VmBreakpointEditor, vm_breakpoint_editor, GTK_TYPE_POPOVER)

static double round_as_shown(GtkSpinButton *spin, double value)
{
    double precision = pow(10, gtk_spin_button_get_digits(spin));

    return round(value * precision) / precision;
}

static double read_spin(GtkSpinButton *spin)
{
    gtk_spin_button_update(spin);
    return round_as_shown(spin, gtk_spin_button_get_value(spin));
}

static gboolean is_melody(VmBreakpointEditor *self)
{
    return self->view != NULL && vm_view_get_active_curve(self->view) == VM_CURVE_PITCH;
}

static void show_problem(VmBreakpointEditor *self, const char *message)
{
    g_autofree char *problem = vm_curves_name_controls(message);

    gtk_label_set_text(self->problem, problem);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), TRUE);
}

/* Melody takes a note as well as a number, or a word for the voice's own pitch. What is none of
 * these leaves the value as it was. */
static int input_cb(VmBreakpointEditor *self, double *value)
{
    if (!is_melody(self))
        return FALSE;

    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->value))));
    gboolean is_own =
        g_ascii_strcasecmp(text, _("own")) == 0 || g_ascii_strcasecmp(text, VM_KEEP_WORD) == 0;

    if (vm_pitch_parse(g_strdelimit(text, ",", '.'), value))
        return TRUE;

    g_autofree char *refusal = vm_describe_bad_pitch(text);

    *value = gtk_spin_button_get_value(self->value);
    if (is_own) {
        gtk_check_button_set_active(self->spoken, TRUE);
    } else {
        show_problem(self, refusal);
        self->is_misread = TRUE;
    }
    return TRUE;
}

static void set_cb(VmBreakpointEditor *self)
{
    VmCurveKind kind = vm_view_get_active_curve(self->view);
    VmBreakpoint point = {read_spin(self->time), read_spin(self->value)};
    g_autoptr(GError) error = NULL;

    if (self->is_misread) {
        self->is_misread = FALSE;
        gtk_editable_select_region(GTK_EDITABLE(self->value), 0, -1);
        return;
    }
    if (gtk_check_button_get_active(self->spoken))
        point.value = VM_KEEP;
    if (vm_composing_place(self->view, kind,
                           vm_curve_get_drawn(vm_view_get_state(self->view), kind),
                           vm_composing_find_selected(self->view), point, &error))
        gtk_popover_popdown(GTK_POPOVER(self));
    else
        show_problem(self, error->message);
}

static void show_value_title(VmBreakpointEditor *self)
{
    const char *title = _(vm_curve_style(vm_view_get_active_curve(self->view))->value_title);
    double value = gtk_spin_button_get_value(self->value);
    g_autofree char *note = is_melody(self) && value > 0 ? vm_format_note(value) : NULL;
    g_autofree char *text = g_strjoin("\n", title, note, NULL);

    gtk_label_set_text(self->value_title, text);
}

/* Whoever gives a pitch wants it sung. */
static void value_changed_cb(VmBreakpointEditor *self)
{
    self->is_misread = FALSE;
    gtk_check_button_set_active(self->spoken, FALSE);
    show_value_title(self);
}

static void delete_cb(VmBreakpointEditor *self)
{
    vm_composing_delete(self->view);
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void vm_breakpoint_editor_class_init(VmBreakpointEditorClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/breakpoint-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, VmBreakpointEditor, time);
    gtk_widget_class_bind_template_child(widget_class, VmBreakpointEditor, value_title);
    gtk_widget_class_bind_template_child(widget_class, VmBreakpointEditor, value);
    gtk_widget_class_bind_template_child(widget_class, VmBreakpointEditor, spoken);
    gtk_widget_class_bind_template_child(widget_class, VmBreakpointEditor, problem);
    gtk_widget_class_bind_template_child(widget_class, VmBreakpointEditor, delete_button);
    gtk_widget_class_bind_template_callback(widget_class, delete_cb);
    gtk_widget_class_bind_template_callback(widget_class, set_cb);
}

static void enter_on_activate(VmBreakpointEditor *self, GtkSpinButton *spin)
{
    g_signal_connect_object(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activate",
                            G_CALLBACK(set_cb), self, G_CONNECT_SWAPPED);
}

static void vm_breakpoint_editor_init(VmBreakpointEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    enter_on_activate(self, self->time);
    enter_on_activate(self, self->value);
    g_signal_connect_swapped(self->value, "input", G_CALLBACK(input_cb), self);
    g_signal_connect_swapped(self->value, "value-changed", G_CALLBACK(value_changed_cb), self);
}

void vm_breakpoint_editor_open(VmBreakpointEditor *self, VmView *view)
{
    const VmSnapshot *state = vm_view_get_state(view);
    VmCurveKind kind = vm_view_get_active_curve(view);
    const VmCurveStyle *style = vm_curve_style(kind);
    gssize index = vm_composing_find_selected(view);
    double time_s = (double)vm_view_get_cursor(view) / state->sound->rate_hz;
    VmBreakpoint point = index >= 0
                             ? vm_curve_get_drawn(state, kind)->points[index]
                             : (VmBreakpoint){time_s, vm_curve_value_in_force(state, kind, time_s)};

    self->view = view;
    gtk_spin_button_set_range(self->time, 0, vm_sound_duration_s(state->sound));
    gtk_spin_button_set_value(self->time, point.time_s);
    gtk_spin_button_set_numeric(self->value, !is_melody(self));
    gtk_spin_button_set_digits(self->value, style->n_decimals);
    gtk_spin_button_set_increments(self->value, style->step, 10 * style->step);
    /* A value beyond the limits is to be refused with a message, and not quietly changed. */
    gtk_spin_button_set_range(self->value, -MAX_TYPED, MAX_TYPED);
    gtk_spin_button_set_value(self->value,
                              round_as_shown(self->value, vm_curve_locate(state, point).value));
    gtk_check_button_set_active(self->spoken, vm_is_keep(point.value));
    gtk_widget_set_visible(GTK_WIDGET(self->spoken), is_melody(self));
    self->is_misread = FALSE;
    show_value_title(self);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), FALSE);
    gtk_widget_set_sensitive(self->delete_button, index >= 0);

    gtk_popover_popup(GTK_POPOVER(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->value));
    gtk_editable_select_region(GTK_EDITABLE(self->value), 0, -1);
}
