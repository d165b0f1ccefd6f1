#include "ui/sidebar/compose-page.h"

#include "core/settings/starting-points.h"
#include "ui/commands/composing.h"
#include "ui/sidebar/formant-group.h"
#include "ui/sidebar/setting-rows.h"
#include "ui/state/score-view.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

#define N_COLUMNS 2

struct _VmComposePage {
    AdwBin parent_instance;

    GtkButton *reset;
    GtkGrid *starting_points;
    AdwPreferencesGroup *pitch_group;
    AdwPreferencesGroup *time_group;
    GtkLabel *duration;
    AdwPreferencesGroup *colour_group;
    AdwPreferencesGroup *formant_group;
    AdwPreferencesGroup *notes_group;
    AdwPreferencesGroup *source_group;
    AdwActionRow *source_row;
    GtkLabel *source_name;

    VmView *view; /* the window's */
    GtkWidget *whiten_row;
    GtkWidget *unvoiced_row;
    GtkWidget *order_row;
};

G_DEFINE_FINAL_TYPE(VmComposePage, vm_compose_page, ADW_TYPE_BIN)

static const VmChoice consonant_choices[] = {
    {"off", N_("Stretched"), N_("Everything is stretched alike")},
    {"on", N_("Kept"), N_("Unvoiced sounds keep their length")},
    {NULL, NULL, NULL},
};

static const VmChoice pause_choices[] = {
    {"silent", N_("Silent"), N_("Nothing is heard between phrases")},
    {"keep", N_("Room Sound"), N_("The recording’s own background, timed with the voice")},
    {NULL, NULL, NULL},
};

static const VmChoice unvoiced_choices[] = {
    {"noise", N_("Noise"), N_("Consonants keep their own noise, for clearer words")},
    {"source", N_("Source"), N_("The source drives them too")},
    {NULL, NULL, NULL},
};

static char *describe_source(const char *name)
{
    if (name == NULL)
        return g_strdup(_("None"));
    if (g_str_equal(name, VM_BUILTIN_PREFIX "strings"))
        return g_strdup(_("Strings"));
    if (g_str_equal(name, VM_BUILTIN_PREFIX "ocean"))
        return g_strdup(_("Ocean"));
    return g_filename_display_basename(name);
}

static void show_starting_points(VmComposePage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || vm_view_get_document(self->view) == NULL)
        return;

    VmPassage room;
    const VmPassage *passage = vm_composing_find_passage(self->view, &room);
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->starting_points));

    for (gsize i = 1; button != NULL; i++, button = gtk_widget_get_next_sibling(button))
        gtk_toggle_button_set_active(
            GTK_TOGGLE_BUTTON(button),
            vm_starting_point_is_on(i, vm_row_get_settings(self->view), passage));
    gtk_button_set_label(self->reset, passage != NULL ? _("Reset Selection") : _("Reset"));
    vm_show_tooltip(GTK_WIDGET(self->reset), passage != NULL
                                                 ? _("Clear the Curves in the Selection")
                                                 : _("Clear the Composition"));
}

static void score_view_changed_cb(VmComposePage *self, guint changes)
{
    if (changes & VM_SCORE_SHOWN)
        show_starting_points(self);
}

/* Vibrato acts on a score's notes, and is no concern of someone who has none. */
static gboolean needs_vibrato(VmView *view, VmCurveKind kind)
{
    const VmProject *project = vm_view_get_state(view)->project;

    return vm_score_has_clips(project->score) || project->settings->curves[kind] != NULL ||
           vm_view_shows_curve(view, kind);
}

static void view_changed_cb(VmComposePage *self, guint changes, VmView *view)
{
    if (changes & (VM_VIEW_SETTINGS | VM_VIEW_SELECTION | VM_VIEW_DOUBT))
        show_starting_points(self);
    if (!(changes & VM_VIEW_DOCUMENT))
        return;

    const VmSnapshot *state = vm_view_get_state(view);
    const VmSettings *settings = state->project->settings;
    double n_samples = vm_treatment_to_result(state->treatment, (double)state->sound->n_samples);

    vm_show_text(self->duration, vm_format_duration(n_samples / state->sound->rate_hz));
    vm_show_text(self->source_name, describe_source(settings->source));
    adw_action_row_set_subtitle(
        self->source_row, vm_snapshot_lacks_source(state) ? _("Missing: choose it again") : "");
    gtk_widget_set_visible(GTK_WIDGET(self->notes_group),
                           needs_vibrato(view, VM_CURVE_VIBRATO) ||
                               needs_vibrato(view, VM_CURVE_VIBRATO_RATE));
    gtk_widget_set_visible(self->whiten_row, settings->source != NULL);
    gtk_widget_set_visible(self->unvoiced_row, settings->source != NULL);
    gtk_widget_set_visible(self->order_row, settings->window_ms > 0);
}

static void vm_compose_page_class_init(VmComposePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/compose-page.ui");
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, reset);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, notes_group);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, starting_points);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, pitch_group);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, time_group);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, duration);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, colour_group);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, formant_group);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, source_group);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, source_row);
    gtk_widget_class_bind_template_child(widget_class, VmComposePage, source_name);
}

static void vm_compose_page_init(VmComposePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));

    /* The first of them is the template's Reset button. */
    for (int i = 1; i < (int)vm_starting_points_count(); i++) {
        const VmStartingPoint *point = vm_starting_point_get(i);
        GtkWidget *button = g_object_new(
            GTK_TYPE_TOGGLE_BUTTON, "name", point->name, "label", _(point->title), "tooltip-text",
            _(point->description), "focus-on-click", FALSE, "action-target", g_variant_new_int32(i),
            "action-name", "win.start-from", NULL);

        gtk_grid_attach(self->starting_points, button, (i - 1) % N_COLUMNS, (i - 1) / N_COLUMNS, 1,
                        1);
    }
}

static GtkWidget *add(AdwPreferencesGroup *group, GtkWidget *row)
{
    adw_preferences_group_add(group, row);
    return row;
}

GtkWidget *vm_compose_page_new(VmView *view)
{
    VmComposePage *self = g_object_new(VM_TYPE_COMPOSE_PAGE, NULL);

    self->view = view;
    add(self->pitch_group, vm_curve_row_new(view, VM_CURVE_TRANSPOSE));
    add(self->pitch_group, vm_curve_row_new(view, VM_CURVE_PITCH));
    add(self->pitch_group, vm_curve_row_new(view, VM_CURVE_INTONATION));

    add(self->time_group, vm_curve_row_new(view, VM_CURVE_STRETCH));
    add(self->time_group, vm_curve_row_new(view, VM_CURVE_TIME_MAP));
    add(self->time_group,
        vm_choice_row_new(view, _("Consonants"), "keep-consonants", consonant_choices));
    add(self->time_group, vm_choice_row_new(view, _("Pauses"), "pauses", pause_choices));

    add(self->colour_group, vm_curve_row_new(view, VM_CURVE_GAIN));
    add(self->colour_group, vm_curve_row_new(view, VM_CURVE_FORMANT));
    add(self->colour_group, vm_curve_row_new(view, VM_CURVE_DEPTH));
    add(self->colour_group, vm_curve_row_new(view, VM_CURVE_WHISPER));
    vm_formant_group_fill(self->formant_group, view);

    add(self->notes_group, vm_curve_row_new(view, VM_CURVE_VIBRATO));
    add(self->notes_group, vm_curve_row_new(view, VM_CURVE_VIBRATO_RATE));

    self->whiten_row = add(self->source_group, vm_curve_row_new(view, VM_CURVE_WHITEN));
    self->unvoiced_row = add(self->source_group,
                             vm_choice_row_new(view, _("Unvoiced"), "unvoiced", unvoiced_choices));
    add(self->source_group, vm_frames_row_new(view));
    self->order_row = add(self->source_group, vm_frames_order_row_new(view));

    g_signal_connect_after(self, "map", G_CALLBACK(show_starting_points), NULL);
    g_signal_connect_object(vm_score_view_of(view), "changed", G_CALLBACK(score_view_changed_cb),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
