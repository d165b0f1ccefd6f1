#include "ui/window/status-bar.h"

#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

/* In a shorter view, times are given to the sample. */
#define CLOSE_VIEW_S 0.02

struct _VmStatusBar {
    AdwBin parent_instance;

    GtkLabel *time;
    GtkLabel *pitch;
    GtkLabel *odds;
    GtkLabel *activity;
    GtkLabel *zoom;
};

G_DEFINE_FINAL_TYPE(VmStatusBar, vm_status_bar, ADW_TYPE_BIN)

static char *describe_pitch(const VmProject *project, gint64 sample)
{
    VmLabel label = vm_labels_at(project->labels, sample);

    if (label != VM_LABEL_VOICED)
        return g_strdup(vm_label_title(label));

    double pitch_hz = vm_pitch_track_at(project->pitch, (double)sample / project->rate_hz);
    g_autofree char *note = vm_format_note(pitch_hz);

    return g_strdup_printf(_("%.0f Hz · %s"), pitch_hz, note);
}

static char *describe_odds(const VmSnapshot *state, gint64 sample)
{
    gint64 frame = vm_sample_to_frame(sample, state->sound->rate_hz);
    const float *odds =
        state->analysis->posteriors[MIN(frame, state->project->pitch->n_frames - 1)];

    return g_strdup_printf(_("V %.0f%% · U %.0f%% · S %.0f%%"), 100 * odds[VM_LABEL_VOICED],
                           100 * odds[VM_LABEL_UNVOICED], 100 * odds[VM_LABEL_SILENT]);
}

static char *describe_time(VmView *view, gint64 sample)
{
    double rate_hz = vm_view_get_state(view)->sound->rate_hz;
    gint64 n_selected = vm_span_length(vm_view_get_selection(view));

    if (n_selected > 0 && (vm_view_is_dragging(view) || vm_view_get_pointer(view) == VM_NOWHERE)) {
        g_autofree char *duration = vm_format_duration((double)n_selected / rate_hz);

        return g_strdup_printf(_("%s selected"), duration);
    }

    gboolean is_close = vm_view_get_range(view).length < CLOSE_VIEW_S * rate_hz;
    g_autofree char *time = vm_format_time((double)sample / rate_hz, is_close ? 5 : 3);

    return g_strdup_printf(_("%s s"), time);
}

static char *describe_activity(VmView *view)
{
    double rendered = vm_document_get_rendered_share(vm_view_get_document(view));

    return rendered < 1 ? g_strdup_printf(_("Rendering %.0f%%"), floor(100 * rendered))
                        : g_strdup("");
}

static void view_changed_cb(VmStatusBar *self, guint changes, VmView *view)
{
    if (changes == VM_VIEW_PLAYHEAD || vm_view_get_document(view) == NULL)
        return;

    const VmSnapshot *state = vm_view_get_state(view);
    double visible_s = vm_view_get_range(view).length / state->sound->rate_hz;
    gint64 pointer = vm_view_get_pointer(view);
    gint64 sample = pointer != VM_NOWHERE ? pointer : vm_view_get_cursor(view);

    vm_show_text(self->time, describe_time(view, sample));
    vm_show_text(self->pitch, describe_pitch(state->project, sample));
    vm_show_text(self->odds, describe_odds(state, sample));
    vm_show_text(self->activity, describe_activity(view));
    vm_show_text(self->zoom, vm_format_duration(visible_s));
}

static void vm_status_bar_class_init(VmStatusBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_css_name(widget_class, "bottombar");
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/status-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, time);
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, pitch);
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, odds);
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, activity);
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, zoom);
}

static void vm_status_bar_init(VmStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void vm_status_bar_follow(VmStatusBar *self, VmView *view)
{
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
}
