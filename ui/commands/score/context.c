#include "ui/commands/score/context.h"

#include <glib/gi18n.h>

void vm_score_context_clear(VmScoreContext *context)
{
    g_clear_pointer(&context->clipboard.clips, vm_score_unref);
    g_clear_weak_pointer(&context->clipboard.document);
    g_clear_pointer(&context->clipboard.project_path, g_free);
}

void vm_score_tell(VmScoreContext *context, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *valid = g_utf8_make_valid(text, -1);

    gtk_widget_activate_action(context->window, "win.tell", "s", valid);
}

const VmSnapshot *vm_score_get_state(VmScoreContext *context)
{
    return vm_view_get_state(vm_score_view_get_view(context->view));
}

gboolean vm_score_snaps(VmScoreContext *context)
{
    return vm_score_view_has_mode(context->view, VM_SCORE_MODE_SNAP);
}

double vm_score_find_beat_s(VmScoreContext *context, const VmClip *clip)
{
    VmVoice own;
    VmClipVoices voices = vm_score_view_find_voices(context->view, &own);

    return vm_clip_find_beat_s(&voices, clip);
}

GPtrArray *vm_score_pick_selected(VmScoreContext *context)
{
    return vm_score_pick(vm_score_view_get_score(context->view),
                         vm_score_view_get_selection(context->view));
}

VmInterval vm_score_find_selected_times(VmScoreContext *context)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    VmInterval times = {clips->len > 0 ? ((VmClip *)clips->pdata[0])->at_s : 0, 0};

    for (guint i = 0; i < clips->len; i++)
        times.end = fmax(times.end, vm_clip_end_s(clips->pdata[i]));
    return times;
}

void vm_score_reveal_selected(VmScoreContext *context)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    VmInterval times = vm_score_view_get_times(context->view);
    const VmClip *shown = NULL;

    if (clips->len == 0)
        return;
    for (guint i = 0; i < clips->len && shown == NULL; i++) {
        const VmClip *clip = clips->pdata[i];

        if (clip->at_s < times.end && vm_clip_end_s(clip) > times.start)
            shown = clip;
    }
    if (shown == NULL) {
        shown = clips->pdata[0];
        vm_score_sight_reveal_time(context->view, shown->at_s);
    }
    if (shown->note != VM_OWN_PITCH)
        vm_score_sight_reveal_note(context->view, shown->note);
}

VmScoreDraft *vm_score_draft_new(VmScoreContext *context)
{
    return vm_score_draft_new_from(context->view, vm_score_view_get_score(context->view),
                                   vm_score_view_get_selection(context->view));
}

int vm_score_draft_ensure_part(VmScoreDraft *draft, VmScoreContext *context)
{
    return draft->edit.score->parts->len > 0 ? vm_score_view_get_part(context->view)
                                             : vm_score_add_part(draft->edit.score);
}

static void tell_new_part(VmScoreContext *context)
{
    const VmScore *score = vm_score_view_get_score(context->view);
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    int part = 0;
    gboolean is_one_part = clips->len > 0;

    for (guint i = 0; i < clips->len; i++) {
        is_one_part &= i == 0 || part == ((VmClip *)clips->pdata[i])->part;
        part = ((VmClip *)clips->pdata[i])->part;
    }
    if (is_one_part)
        vm_score_tell(context, _("Moved to “%s”, so that no clip is hidden"),
                      vm_score_get_part(score, part)->name);
    else
        vm_score_tell(context, _("Some clips moved to another part, so that none is hidden"));
}

gboolean vm_score_commit(VmScoreContext *context, VmScoreDraft *draft, const char *name)
{
    VmDocument *document = vm_view_get_document(vm_score_view_get_view(context->view));
    VmScoreEdit *edit = &draft->edit;
    g_autoptr(GError) error = NULL;

    vm_score_sort(edit->score);
    if (vm_score_equal(edit->score, vm_score_view_get_score(context->view)))
        return FALSE;
    if (!vm_document_set_score(document, edit->score, name, &error)) {
        vm_score_tell(context, _("Not possible: %s"), error->message);
        return FALSE;
    }
    vm_score_view_select(context->view, (const guint *)edit->ids->data, edit->ids->len);
    if (edit->has_changed_part)
        tell_new_part(context);
    return TRUE;
}
