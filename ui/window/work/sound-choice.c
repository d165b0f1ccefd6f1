#include "ui/window/work/sound-choice.h"

#include "ui/state/score-view.h"
#include "ui/state/units.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* In the list of parts, the first stands for all that are heard. */
#define ALL_PARTS 0

static gboolean has_score(VmView *view)
{
    return vm_score_has_clips(vm_view_get_state(view)->project->score);
}

static gboolean shows_score(VmView *view)
{
    return vm_score_view_is_shown(vm_score_view_of(view));
}

/* In seconds, as the view on show has it. */
static VmInterval get_selection(VmView *view)
{
    VmSpan span = vm_view_get_selection(view);
    double rate_hz = vm_view_get_state(view)->sound->rate_hz;

    if (!shows_score(view))
        return (VmInterval){(double)span.start / rate_hz, (double)span.end / rate_hz};
    return has_score(view) ? vm_score_view_get_range(vm_score_view_of(view)) : (VmInterval){0, 0};
}

/* Never empty, which would stand for everything. */
static VmSpan find_range(VmView *view)
{
    const VmSnapshot *state = vm_view_get_state(view);
    VmInterval times = get_selection(view);
    VmSpan range = shows_score(view)
                       ? (VmSpan){llround(times.start * state->sound->rate_hz),
                                  llround(times.end * state->sound->rate_hz)}
                       : vm_span_to_result(state->treatment, vm_view_get_selection(view));

    return (VmSpan){range.start, MAX(range.end, range.start + 1)};
}

static gboolean wants_selection(GObject *sound_row)
{
    return gtk_switch_get_active(g_object_get_data(sound_row, "selection"));
}

/* A selection in the correcting view is a stretch of the recording, which has no one place in a
 * score. */
static gboolean is_of_voice(GObject *sound_row, VmView *view)
{
    return !has_score(view) || (wants_selection(sound_row) && !shows_score(view));
}

/* Room sound alone makes a result of what would be the replica. */
static gboolean is_composed(VmView *view)
{
    return vm_settings_compose(vm_view_get_state(view)->project->settings);
}

static void show_choice(GObject *sound_row)
{
    VmView *view = g_object_get_data(sound_row, "view");

    if (vm_view_get_document(view) == NULL)
        return;

    gboolean of_voice = is_of_voice(sound_row, view);
    const char *title = is_composed(view) ? _("Result") : _("Replica");

    g_object_set(sound_row, "title", of_voice ? title : _("Score"), NULL);
    gtk_widget_set_sensitive(g_object_get_data(sound_row, "parts"), !of_voice);
}

static void view_changed_cb(GObject *sound_row, guint changes)
{
    if (changes & VM_VIEW_SETTINGS)
        show_choice(sound_row);
}

static void offer_selection(AdwActionRow *row, VmView *view)
{
    VmInterval times = get_selection(view);
    gboolean is_selected = !vm_interval_is_empty(times);
    g_autofree char *stretch = vm_format_stretch(times.start, times.end);

    adw_action_row_set_subtitle(row, is_selected         ? stretch
                                     : shows_score(view) ? _("No range of time is selected")
                                                         : _("Nothing is selected"));
    gtk_widget_set_sensitive(GTK_WIDGET(row), is_selected);
}

static void offer_parts(AdwComboRow *row, VmView *view)
{
    const VmScore *score = vm_view_get_state(view)->project->score;
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("All"), NULL});

    for (int i = 0; i < (int)score->parts->len; i++)
        gtk_string_list_append(names, vm_score_get_part(score, i)->name);
    adw_combo_row_set_model(row, G_LIST_MODEL(names));
    gtk_widget_set_visible(GTK_WIDGET(row), has_score(view) && score->parts->len > 1);
}

void vm_sound_choice_offer(GtkBuilder *builder, VmView *view)
{
    GObject *sound_row = gtk_builder_get_object(builder, "sound_row");
    GObject *selection = gtk_builder_get_object(builder, "selection");
    GObject *parts = gtk_builder_get_object(builder, "parts");

    g_object_set_data_full(sound_row, "view", g_object_ref(view), g_object_unref);
    g_object_set_data_full(sound_row, "selection", g_object_ref(selection), g_object_unref);
    g_object_set_data_full(sound_row, "parts", g_object_ref(parts), g_object_unref);
    offer_selection(ADW_ACTION_ROW(gtk_builder_get_object(builder, "selection_row")), view);
    offer_parts(ADW_COMBO_ROW(parts), view);
    show_choice(sound_row);
    g_signal_connect_object(selection, "notify::active", G_CALLBACK(show_choice), sound_row,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), sound_row,
                            G_CONNECT_SWAPPED);
}

static char *make_ending(const VmSoundChoice *choice, VmView *view)
{
    const char *voice = is_composed(view) ? _("-result") : _("-replica");
    GString *ending = g_string_new(choice->of_voice ? voice : _("-score"));

    if (choice->part != NULL)
        g_string_append_printf(ending, "-%s", choice->part);
    if (!vm_span_is_empty(choice->range))
        g_string_append(ending, _("-selection"));
    return g_strdelimit(g_string_free(ending, FALSE), "/", '-');
}

VmSoundChoice *vm_sound_choice_new(GtkWidget *sound_row, VmView *view)
{
    AdwComboRow *parts = g_object_get_data(G_OBJECT(sound_row), "parts");
    VmSoundChoice *choice = g_new0(VmSoundChoice, 1);

    choice->of_voice = is_of_voice(G_OBJECT(sound_row), view);
    if (wants_selection(G_OBJECT(sound_row)))
        choice->range = find_range(view);
    if (!choice->of_voice && adw_combo_row_get_selected(parts) != ALL_PARTS)
        choice->part =
            g_strdup(gtk_string_object_get_string(adw_combo_row_get_selected_item(parts)));
    choice->ending = make_ending(choice, view);
    return choice;
}

VmSoundChoice *vm_sound_choice_copy(const VmSoundChoice *choice)
{
    VmSoundChoice *copy = g_memdup2(choice, sizeof *choice);

    copy->part = g_strdup(choice->part);
    copy->ending = g_strdup(choice->ending);
    return copy;
}

void vm_sound_choice_free(VmSoundChoice *choice)
{
    g_free(choice->part);
    g_free(choice->ending);
    g_free(choice);
}

/* The takes stay, so that no output replaces one. */
static void drop_clips(VmSnapshot *snapshot)
{
    VmScore *score = vm_score_copy(snapshot->project->score);

    g_array_set_size(score->clips, 0);
    vm_score_unref(snapshot->project->score);
    snapshot->project->score = score;
    g_clear_pointer(&snapshot->arrangement, vm_arrangement_unref);
}

gboolean vm_sound_choice_export(const VmSoundChoice *choice, VmSnapshot *snapshot, const char *path,
                                GPtrArray *notices, const VmJob *job, GError **error)
{
    if (choice->of_voice)
        drop_clips(snapshot);
    return vm_snapshot_export_sound(snapshot, &(VmExcerpt){choice->range, choice->part}, path,
                                    notices, job, error);
}
