/* Starting points and the source for cross synthesis, which is read in the background. */
#include "core/settings/starting-points.h"
#include "ui/task.h"
#include "ui/window-private.h"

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

static void apply(VmWindow *self, Composing *composing)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *problem = vm_player_dup_problem(vm_transport_get_player(self->transport));
    const VmSnapshot *state = vm_document_get_state(composing->document);
    VmModelKind model = state->project->settings->model;

    vm_view_set_dragging(self->view, FALSE);
    if (!vm_document_set_settings(composing->document, (const char *const *)composing->pairs,
                                  &error))
        vm_window_report(self, _("Could Not Compose This"), error, NULL);
    else if (composing->then_play && problem == NULL)
        vm_transport_present_result(self->transport);
    if (state->project->settings->model != model)
        vm_window_show_toast(self, _("The voice’s model is now Linear, which this needs"));
}

static gboolean composing_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Composing *composing = data;

    composing->source = vm_source_open(composing->source_name, composing->rate_hz, job, error);
    return composing->source != NULL;
}

static void composing_finish(GtkRoot *window, gpointer data, GPtrArray *notices,
                             const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Composing *composing = data;

    if (!vm_window_report(self, _("Could Not Use This Source"), error, notices) ||
        composing->document != vm_view_get_document(self->view))
        return;

    vm_view_set_dragging(self->view, FALSE);
    vm_document_offer_source(composing->document, composing->source_name,
                             g_steal_pointer(&composing->source));
    apply(self, composing);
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
static void compose(VmWindow *self, GStrv pairs, gboolean then_play)
{
    static const VmWork work = {composing_run, composing_finish, composing_free,
                                .can_cancel = TRUE};
    Composing *composing = g_new(Composing, 1);

    *composing = (Composing){g_object_ref(vm_view_get_document(self->view)),
                             pairs,
                             then_play,
                             vm_view_get_state(self->view)->sound->rate_hz,
                             find_source(pairs),
                             NULL};
    if (composing->source_name != NULL) {
        vm_task_start(self->tasks, _("Reading the Source"), &work, composing);
    } else {
        apply(self, composing);
        composing_free(composing);
    }
}

void vm_window_start_from(VmWindow *self, int index)
{
    VmVoice voice = vm_snapshot_get_voice(vm_view_get_state(self->view));

    compose(self,
            vm_starting_point_dup_settings(
                index, voice.settings,
                voice.sound->rate_hz /
                    vm_typical_pitch_hz(voice.labels, voice.pitch, voice.sound->rate_hz)),
            index > 0);
}

void vm_window_set_source(VmWindow *self, const char *name)
{
    const char *pairs[] = {"source", name, NULL};

    compose(self, g_strdupv((GStrv)pairs), FALSE);
}

void vm_window_ask_source(VmWindow *self)
{
    g_autoptr(GtkFileFilter) filter = vm_sound_filter_new(_("Sound Files"));

    vm_window_choose_input(self, _("Choose a Source"), filter, vm_window_set_source);
}
