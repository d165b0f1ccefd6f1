#include "ui/window/status-bar.h"

#include "core/review/grounds.h"
#include "ui/commands/reviewing.h"
#include "ui/state/digest.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

/* In a shorter view, times are given to the sample. */
#define CLOSE_VIEW_S 0.02

struct _VmStatusBar {
    AdwBin parent_instance;

    GtkInscription *time;
    GtkInscription *pitch;
    GtkInscription *odds;
    GtkInscription *activity;
    GtkWidget *finished;
    GtkWidget *finished_words;
    GtkLabel *zoom;

    VmGrounds grounds; /* those that the tooltip gives */
};

G_DEFINE_FINAL_TYPE(VmStatusBar, vm_status_bar, ADW_TYPE_BIN)

/* Where a key has moved the view from under a resting pointer, that points at nothing. */
static gint64 get_pointer(VmView *view)
{
    gint64 pointer = vm_view_get_pointer(view);
    VmSpan visible = vm_view_get_visible(view);

    return pointer >= visible.start && pointer <= visible.end ? pointer : VM_NOWHERE;
}

static char *describe_pitch(const VmProject *project, gint64 sample)
{
    VmLabel label = vm_labels_at(project->labels, sample);

    if (label != VM_LABEL_VOICED)
        return g_strdup(vm_label_title(label));

    double pitch_hz = vm_pitch_track_at(project->pitch, (double)sample / project->rate_hz);
    g_autofree char *note = vm_format_note(pitch_hz);

    return g_strdup_printf(_("%.0f Hz · %s"), pitch_hz, note);
}

static const struct {
    const char *brief;
    const char *full;
} reasons[] = {
    [VM_GROUNDS_LIKELIEST] = {NULL, N_("How likely the classifier found each label")},
    [VM_GROUNDS_UNDER_HALF] = {NULL, N_("A moment is voiced only if V is likelier than U and S "
                                        "together")},
    [VM_GROUNDS_EDITED] = {N_("Edited, against"),
                           N_("This label was edited. The classifier would give another")},
    [VM_GROUNDS_CHECKED] = {N_("Checked, against"),
                            N_("This label was checked, so it stays. The classifier would now "
                               "give another")},
    [VM_GROUNDS_EARLIER] = {N_("Earlier analysis; now"),
                            N_("The project keeps the label of an earlier analysis. Analyse Again "
                               "(Ctrl+R) would change it")},
    [VM_GROUNDS_NEIGHBOURS] = {N_("By its neighbours, against"),
                               N_("The analysis gave this moment the label of those round it")},
};

static char *describe_odds(VmExplanation why)
{
    double voiced = 100 * why.posteriors[VM_LABEL_VOICED];
    double unvoiced = 100 * why.posteriors[VM_LABEL_UNVOICED];
    double silent = 100 * why.posteriors[VM_LABEL_SILENT];

    if (why.grounds == VM_GROUNDS_LIKELIEST)
        return g_strdup_printf(_("V %.0f%% · U %.0f%% · S %.0f%%"), voiced, unvoiced, silent);
    if (why.grounds == VM_GROUNDS_UNDER_HALF)
        return g_strdup_printf(_("V %.0f%% is under half · U %.0f%% · S %.0f%%"), floor(voiced),
                               unvoiced, silent);
    return g_strdup_printf("%s %c %.0f%%", _(reasons[why.grounds].brief),
                           vm_label_letter(why.favoured), 100 * why.posteriors[why.favoured]);
}

static void show_odds(VmStatusBar *self, const VmSnapshot *state, gint64 sample)
{
    VmExplanation why =
        vm_explain_label(state->project->labels, state->analysis, sample, state->sound->rate_hz);

    vm_inscribe(self->odds, describe_odds(why));
    if (why.grounds != self->grounds)
        vm_show_tooltip(GTK_WIDGET(self->odds), _(reasons[why.grounds].full));
    self->grounds = why.grounds;
}

/* The words take the activity's room until the user moves on. The tick stays. */
static void show_finished(VmStatusBar *self, VmView *view)
{
    gboolean is_finished = vm_reviewing_is_finished(view);
    gboolean is_news = is_finished && vm_view_is_doubt_selected(view);

    gtk_widget_set_visible(self->finished, is_finished);
    gtk_widget_set_visible(self->finished_words, is_news);
    gtk_widget_set_visible(GTK_WIDGET(self->activity), !is_news);
}

static char *describe_time(VmView *view, gint64 sample)
{
    double rate_hz = vm_view_get_state(view)->sound->rate_hz;
    gint64 n_selected = vm_span_length(vm_view_get_selection(view));

    if (n_selected > 0 && (vm_view_is_dragging(view) || get_pointer(view) == VM_NOWHERE)) {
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

static void view_changed_cb(gpointer owner, guint changes, VmView *view)
{
    VmStatusBar *self = owner;

    if (changes == VM_VIEW_PLAYHEAD || vm_view_get_document(view) == NULL)
        return;

    const VmSnapshot *state = vm_view_get_state(view);
    double visible_s = vm_view_get_range(view).length / state->sound->rate_hz;
    gint64 pointer = get_pointer(view);
    gint64 sample = pointer != VM_NOWHERE ? pointer : vm_view_get_cursor(view);

    vm_inscribe(self->time, describe_time(view, sample));
    vm_inscribe(self->pitch, describe_pitch(state->project, sample));
    show_odds(self, state, sample);
    vm_inscribe(self->activity, describe_activity(view));
    show_finished(self, view);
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
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, finished);
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, finished_words);
    gtk_widget_class_bind_template_child(widget_class, VmStatusBar, zoom);
}

static void vm_status_bar_init(VmStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void vm_status_bar_follow(VmStatusBar *self, VmView *view)
{
    vm_digest_follow(view, self, VM_DIGEST_BEFORE_FRAME, view_changed_cb);
}
