#include "ui/window/work/compose.h"

#include "core/settings/starting-points.h"
#include "ui/commands/composing.h"
#include "ui/dialogs/message.h"
#include "ui/state/score-view.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

typedef struct {
    VmDocument *document;
    GStrv pairs;
    gboolean then_play;
    char *loss; /* what the user is to be told of; may be NULL */
    int rate_hz;
    const char *source_name; /* within pairs */
    VmSource *source;
} Composing;

static void composing_free(gpointer data)
{
    Composing *composing = data;

    g_object_unref(composing->document);
    g_strfreev(composing->pairs);
    g_free(composing->loss);
    g_clear_pointer(&composing->source, vm_source_unref);
    g_free(composing);
}

/* After another edit, Undo would take back that one. */
static void withdraw_undo_cb(AdwToast *toast, guint changes, VmDocument *document)
{
    if (g_strcmp0(adw_toast_get_action_name(toast), "win.undo") == 0)
        adw_toast_set_button_label(toast, NULL);
    g_signal_handlers_disconnect_by_data(document, toast);
}

static void offer_undo(VmWorkplace *place, const char *loss)
{
    vm_toasts_offer(place->toasts, loss, _("_Undo"), "win.undo", NULL);
    g_signal_connect_object(vm_view_get_document(place->view), "changed",
                            G_CALLBACK(withdraw_undo_cb), vm_toasts_get_shown(place->toasts),
                            G_CONNECT_SWAPPED);
}

static void apply(VmWorkplace *place, Composing *composing)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *problem = vm_player_dup_problem(vm_transport_get_player(place->transport));
    const VmSnapshot *state = vm_document_get_state(composing->document);
    VmModelKind model = state->project->settings->model;

    vm_view_set_dragging(place->view, FALSE);
    if (!vm_document_set_settings(composing->document, (const char *const *)composing->pairs,
                                  &error)) {
        vm_report(place->window, _("Could Not Compose This"), error, NULL);
        return;
    }
    if (composing->then_play && problem == NULL)
        vm_transport_present_result(place->transport);

    const char *remodelled = state->project->settings->model != model
                                 ? _("The voice’s model is now Linear, which this needs")
                                 : NULL;

    if (composing->loss != NULL) {
        g_autofree char *text = g_strjoin(". ", composing->loss, remodelled, NULL);

        offer_undo(place, text);
    } else if (remodelled != NULL) {
        vm_toasts_tell(place->toasts, "%s", remodelled);
    }
}

static gboolean composing_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Composing *composing = data;

    composing->source =
        vm_source_open(composing->source_name, composing->rate_hz, notices, job, error);
    return composing->source != NULL;
}

static void composing_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmWorkplace *place = owner;
    Composing *composing = data;

    if (!vm_report(place->window, _("Could Not Use This Source"), error, notices) ||
        composing->document != vm_view_get_document(place->view))
        return;

    vm_view_set_dragging(place->view, FALSE);
    vm_document_offer_source(composing->document, composing->source_name,
                             g_steal_pointer(&composing->source));
    apply(place, composing);
}

/* The source that `pairs` end up naming, if any. */
static const char *find_source(GStrv pairs)
{
    const char *name = NULL;

    for (gsize i = 0; pairs[i] != NULL; i += 2) {
        if (g_str_equal(pairs[i], "source"))
            name = pairs[i + 1];
    }
    return g_strcmp0(name, vm_settings_find("source")->initial) != 0 ? name : NULL;
}

/* Takes `pairs` and `loss`. */
static void compose(VmWorkplace *place, GStrv pairs, gboolean then_play, char *loss)
{
    static const VmWork work = {composing_run, composing_finish, composing_free,
                                .can_cancel = TRUE};
    Composing *composing = g_new(Composing, 1);

    *composing = (Composing){g_object_ref(vm_view_get_document(place->view)),
                             pairs,
                             then_play,
                             loss,
                             vm_view_get_state(place->view)->sound->rate_hz,
                             find_source(pairs),
                             NULL};
    if (composing->source_name != NULL) {
        vm_task_start(place->tasks, _("Reading the Source"), &work, place, composing);
    } else {
        apply(place, composing);
        composing_free(composing);
    }
}

/* As the Compose page names it. */
static const char *find_title(const char *name)
{
    static const char *const titles[][2] = {
        {"keep-consonants", N_("Consonants")}, {"frames", N_("Frame")},
        {"frames-order", N_("Order")},         {"source", N_("Source")},
        {"unvoiced", N_("Unvoiced")},
    };

    for (VmCurveKind kind = 0; kind < VM_N_CURVES; kind++) {
        if (g_str_equal(name, vm_settings_get_curve_info(kind)->name))
            return _(vm_curve_style(kind)->title);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++) {
        if (g_str_equal(name, titles[i][0]))
            return _(titles[i][1]);
    }
    return name;
}

/* NULL if there are no `names`. */
static char *describe_loss(GStrv names, gboolean replaced)
{
    g_autoptr(GString) list = g_string_new(NULL);

    for (gsize i = 0; names[i] != NULL; i++)
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", find_title(names[i]));
    if (list->len == 0)
        return NULL;
    return g_strdup_printf(replaced ? _("This replaced your %s") : _("This cleared your %s"),
                           list->str);
}

void vm_compose_start_from(VmWorkplace *place, int index)
{
    VmVoice voice = vm_snapshot_get_voice(vm_view_get_state(place->view));
    VmPassage room;
    const VmPassage *passage = vm_composing_find_passage(place->view, &room);
    double period_samples = voice.sound->rate_hz / vm_voice_get_median_pitch_hz(&voice);
    gboolean turns_on = index > 0 && !vm_starting_point_is_on(index, voice.settings, passage);
    GStrv pairs = vm_starting_point_dup_settings(index, voice.settings, passage, period_samples);
    g_auto(GStrv) losses =
        vm_starting_point_dup_losses(index, voice.settings, passage, (const char *const *)pairs);

    compose(place, pairs, turns_on, describe_loss(losses, turns_on));
}

/* The view also tells of its settings when a correction moves the result, and the replica must then
 * stay in the user's ears. So they are compared with those last seen. */
static void cue_result_cb(VmTransport *transport, guint changes, VmView *view)
{
    if (!(changes & VM_VIEW_SETTINGS) || vm_view_get_document(view) == NULL)
        return;

    const VmSettings *settings = vm_view_get_state(view)->project->settings;
    const VmSettings *seen = g_object_get_data(G_OBJECT(transport), "settings-seen");
    gboolean is_changed = seen != NULL && !(changes & VM_VIEW_REPLACED) &&
                          (vm_settings_compare(seen, settings) & VM_SCOPE_COMPOSITION);

    g_object_set_data_full(G_OBJECT(transport), "settings-seen", vm_settings_copy(settings),
                           (GDestroyNotify)vm_settings_free);
    if (is_changed && vm_settings_compose(settings) &&
        !vm_score_view_is_shown(vm_score_view_of(view)))
        vm_transport_cue_result(transport);
}

void vm_compose_cue_changes(VmWorkplace *place)
{
    g_signal_connect_object(place->view, "changed", G_CALLBACK(cue_result_cb), place->transport,
                            G_CONNECT_SWAPPED);
}

void vm_compose_set_source(VmWorkplace *place, const char *name)
{
    const char *pairs[] = {"source", name, NULL};

    compose(place, g_strdupv((GStrv)pairs), FALSE, NULL);
}

static void source_chosen_cb(gpointer place, const char *path)
{
    vm_compose_set_source(place, path);
}

void vm_compose_ask_source(VmWorkplace *place)
{
    g_autoptr(GtkFileFilter) filter = vm_sound_filter_new(_("Sound Files"));

    vm_chooser_ask_input(place->chooser, _("Choose a Source"), filter, source_chosen_cb, place);
}
