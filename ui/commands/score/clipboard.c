#include "ui/commands/score/clipboard.h"

#include "ui/commands/score/selecting.h"

#include <glib/gi18n.h>

static VmDocument *get_document(VmScoreContext *context)
{
    return vm_view_get_document(vm_score_view_get_view(context->view));
}

void vm_score_copy_clips(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_score_context_clear(context);
    context->clipboard.clips = vm_clips_copy(&draft->edit);
    context->clipboard.project_path = g_strdup(vm_score_get_state(context)->project_path);
    g_set_weak_pointer(&context->clipboard.document, get_document(context));
}

void vm_score_cut_clips(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_score_copy_clips(context, 0);
    vm_clips_delete(&draft->edit);
    vm_score_commit(context, draft, _("Cut Clips"));
}

/* The copied clips as this project would name them; NULL if it has no way to. */
static VmScore *adopt(const VmClipboard *clipboard, const char *own_path)
{
    g_autoptr(VmScore) clips = vm_score_copy(clipboard->clips);

    for (guint i = 0; i < clips->clips->len; i++) {
        VmClip *clip = vm_score_get_clip(clips, i);
        const char *path = clip->take == VM_THIS_PROJECT
                               ? clipboard->project_path
                               : vm_score_get_take(clips, clip->take)->path;

        if (path == NULL)
            return NULL;
        clip->take =
            g_strcmp0(path, own_path) == 0 ? VM_THIS_PROJECT : vm_score_ensure_take(clips, path);
    }
    return g_steal_pointer(&clips);
}

void vm_score_paste_clips(VmScoreContext *context, int unused)
{
    const VmClipboard *clipboard = &context->clipboard;
    g_autoptr(VmScore) clips = clipboard->document == get_document(context)
                                   ? vm_score_ref(clipboard->clips)
                                   : adopt(clipboard, vm_score_get_state(context)->project_path);
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    if (clips == NULL) {
        vm_score_tell(context, _("Save the other project before you copy clips from it"));
        return;
    }
    vm_clips_paste(&draft->edit, clips, vm_score_view_get_cursor_s(context->view),
                   vm_score_view_get_part(context->view));
    if (vm_score_commit(context, draft, _("Paste Clips")))
        vm_score_go_past_selected(context);
}
