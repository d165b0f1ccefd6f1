#include "ui/window/work/compose.h"

#include "core/settings/starting-points.h"
#include "ui/dialogs/message.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

typedef struct {
    VmDocument *document;
    GStrv pairs;
    gboolean then_play;
    int rate_hz;
    const char *source_name; /* within pairs */
    VmSource *source;
} Composing;

static void composing_free(gpointer data)
{
    Composing *composing = data;

    g_object_unref(composing->document);
    g_strfreev(composing->pairs);
    g_clear_pointer(&composing->source, vm_source_unref);
    g_free(composing);
}

static void apply(VmWorkplace *place, Composing *composing)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *problem = vm_player_dup_problem(vm_transport_get_player(place->transport));
    const VmSnapshot *state = vm_document_get_state(composing->document);
    VmModelKind model = state->project->settings->model;

    vm_view_set_dragging(place->view, FALSE);
    if (!vm_document_set_settings(composing->document, (const char *const *)composing->pairs,
                                  &error))
        vm_report(place->window, _("Could Not Compose This"), error, NULL);
    else if (composing->then_play && problem == NULL)
        vm_transport_present_result(place->transport);
    if (state->project->settings->model != model)
        vm_toasts_tell(place->toasts, _("The voice’s model is now Linear, which this needs"));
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

/* Takes `pairs`. */
static void compose(VmWorkplace *place, GStrv pairs, gboolean then_play)
{
    static const VmWork work = {composing_run, composing_finish, composing_free,
                                .can_cancel = TRUE};
    Composing *composing = g_new(Composing, 1);

    *composing = (Composing){g_object_ref(vm_view_get_document(place->view)),
                             pairs,
                             then_play,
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

void vm_compose_start_from(VmWorkplace *place, int index)
{
    VmVoice voice = vm_snapshot_get_voice(vm_view_get_state(place->view));

    compose(place,
            vm_starting_point_dup_settings(
                index, voice.settings,
                voice.sound->rate_hz /
                    vm_typical_pitch_hz(voice.labels, voice.pitch, voice.sound->rate_hz)),
            index > 0);
}

void vm_compose_set_source(VmWorkplace *place, const char *name)
{
    const char *pairs[] = {"source", name, NULL};

    compose(place, g_strdupv((GStrv)pairs), FALSE);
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
