/* A copy of the score and of some clips' ids, for a command or a drag to change. */
#pragma once

#include "core/composition/score/edits.h"
#include "ui/state/score-view.h"

typedef struct {
    VmScoreEdit edit;
    VmVoice own; /* which the edit borrows */
} VmScoreDraft;

/* `ids` may be NULL for none. */
VmScoreDraft *vm_score_draft_new_from(VmScoreView *view, const VmScore *score, const GArray *ids);
void vm_score_draft_free(VmScoreDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmScoreDraft, vm_score_draft_free)
