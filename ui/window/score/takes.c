#include "ui/window/score/takes.h"

#include "core/base/error.h"
#include "core/composition/score/transcribe.h"
#include "ui/commands/score/correcting.h"
#include "ui/dialogs/message.h"
#include "ui/state/units.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

typedef struct {
    VmWorkplace *place;
    VmScoreContext *context;
} Asker;

typedef struct {
    Asker asker;
    VmDocument *document;
    char *path;
    int rate_hz;
    VmTake *take;
    VmScore *clips;
} Adding;

static void adding_free(gpointer data)
{
    Adding *adding = data;

    g_object_unref(adding->document);
    g_free(adding->path);
    g_clear_pointer(&adding->take, vm_take_unref);
    vm_score_unref(adding->clips);
    g_free(adding);
}

static gboolean adding_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Adding *adding = data;

    adding->take = vm_take_open(adding->path, adding->rate_hz, job, error);
    if (adding->take == NULL)
        return FALSE;
    if (adding->take->material == NULL) {
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, adding->take->problem);
        return FALSE;
    }

    const VmVoice *voice = &adding->take->material->voice;

    if (vm_transcribe(adding->clips, voice, vm_sound_span(voice->sound),
                      vm_score_add_part(adding->clips)) > 0)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("Nothing in it is labelled as voiced"));
    return FALSE;
}

static void add_clips(VmScoreContext *context, const Adding *adding)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmScoreEdit *edit = &draft->edit;
    g_autofree char *name = g_filename_display_basename(adding->path);
    double later_s =
        vm_score_view_get_cursor_s(context->view) - vm_score_get_clip(adding->clips, 0)->at_s;

    if (g_str_has_suffix(name, VM_PROJECT_SUFFIX) && !g_str_equal(name, VM_PROJECT_SUFFIX))
        name[strlen(name) - strlen(VM_PROJECT_SUFFIX)] = '\0';

    int part = vm_score_ensure_part(edit->score, g_strstrip(name));
    int take = vm_score_ensure_take(edit->score, adding->path);

    g_array_set_size(edit->ids, 0);
    for (guint i = 0; i < adding->clips->clips->len; i++) {
        VmClip clip = *vm_score_get_clip(adding->clips, i);

        clip.at_s = fmax(clip.at_s + later_s, 0);
        clip.part = part;
        clip.take = take;

        guint id = vm_score_add_clip(edit->score, clip);

        g_array_append_val(edit->ids, id);
    }
    vm_clips_settle(edit);
    if (vm_score_commit(context, draft, _("Add a Take")))
        vm_score_sight_fit(context->view);
}

static void adding_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmWorkplace *place = owner;
    Adding *adding = data;
    g_autoptr(GPtrArray) takes = vm_takes_new();

    if (!vm_report(place->window, _("Could Not Use This Take"), error, notices) ||
        adding->document != vm_view_get_document(place->view))
        return;

    vm_view_set_dragging(place->view, FALSE);
    g_ptr_array_add(takes, vm_take_ref(adding->take));
    vm_document_offer_takes(adding->document, takes);
    vm_score_view_set_shown(adding->asker.context->view, TRUE);
    add_clips(adding->asker.context, adding);
}

static void chosen_cb(gpointer data, const char *path)
{
    static const VmWork work = {adding_run, adding_finish, adding_free, .can_cancel = TRUE};
    const Asker *asker = data;
    const VmSnapshot *state = vm_view_get_state(asker->place->view);

    if (g_strcmp0(path, state->project_path) == 0) {
        vm_score_tell(asker->context, _("That is this project; T turns its recording into clips"));
        return;
    }

    Adding *adding = g_new(Adding, 1);

    *adding = (Adding){.asker = *asker,
                       .document = g_object_ref(vm_view_get_document(asker->place->view)),
                       .path = g_strdup(path),
                       .rate_hz = state->sound->rate_hz,
                       .clips = vm_score_new()};
    vm_task_start(asker->place->tasks, _("Reading the Take"), &work, asker->place, adding);
}

void vm_takes_ask(VmWorkplace *place, VmScoreContext *context)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    Asker *asker = g_new(Asker, 1);

    /* The chooser does not call back when it is cancelled, so it keeps this until the next time. */
    *asker = (Asker){place, context};
    g_object_set_data_full(G_OBJECT(place->chooser), "take-asker", asker, g_free);
    gtk_file_filter_set_name(filter, _("Projects"));
    gtk_file_filter_add_pattern(filter, "*" VM_PROJECT_SUFFIX);
    vm_chooser_ask_input(place->chooser, _("Add Clips from Another Take"), filter, chosen_cb,
                         asker);
}

void vm_takes_correct_clip(VmWorkplace *place, VmScoreContext *context)
{
    double origin_s = 0;
    const VmClip *clip = vm_correcting_find_clip(context, &origin_s);

    if (clip == NULL) {
        vm_score_tell(context, _("Select a clip, to correct the place that it comes from"));
    } else if (clip->take == VM_THIS_PROJECT) {
        vm_correcting_show(context, origin_s);
    } else {
        const char *path =
            vm_score_get_take(vm_score_view_get_score(context->view), clip->take)->path;
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *time = vm_format_time(origin_s, 3);
        g_autofree char *text = g_strdup_printf(_("This comes from “%s”, at %s"), name, time);

        vm_toasts_offer(place->toasts, text, _("_Open"), "win.open-recent",
                        g_variant_new_bytestring(path));
    }
}
