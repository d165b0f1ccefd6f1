#include "ui/state/score-draft.h"

VmScoreDraft *vm_score_draft_new_from(VmScoreView *view, const VmScore *score, const GArray *ids)
{
    VmScoreDraft *draft = g_new0(VmScoreDraft, 1);

    draft->edit.score = vm_score_copy(score);
    draft->edit.ids = g_array_new(FALSE, FALSE, sizeof(guint));
    if (ids != NULL)
        g_array_append_vals(draft->edit.ids, ids->data, ids->len);
    draft->edit.voices = vm_score_view_find_voices(view, &draft->own);
    return draft;
}

void vm_score_draft_free(VmScoreDraft *draft)
{
    vm_score_unref(draft->edit.score);
    g_array_unref(draft->edit.ids);
    g_free(draft);
}
