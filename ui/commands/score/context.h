/* What the commands of the Score view work on, and the one way in which they change the score.
 * Every command takes one number; a direction is −1 for earlier or lower, and +1 for the reverse.
 */
#pragma once

#include "ui/state/score-draft.h"
#include "ui/state/score-sight.h"
#include "ui/state/transport.h"

/* How far a key moves a clip or the cursor when nothing snaps. */
#define VM_FREE_STEP_S 0.01

/* Clips that were copied. They outlast their document, so that another can take them up. */
typedef struct {
    VmScore *clips;       /* NULL until some are copied */
    VmDocument *document; /* weak: the one that they came from */
    char *project_path;   /* its file, or NULL if it had none */
} VmClipboard;

typedef struct {
    VmScoreView *view;
    VmTransport *transport;
    GtkWidget *window; /* which shows the messages */
    VmClipboard clipboard;
} VmScoreContext;

void vm_score_context_clear(VmScoreContext *context);
void vm_score_tell(VmScoreContext *context, const char *format, ...) G_GNUC_PRINTF(2, 3);
const VmSnapshot *vm_score_get_state(VmScoreContext *context);
gboolean vm_score_snaps(VmScoreContext *context);

double vm_score_find_beat_s(VmScoreContext *context, const VmClip *clip);
/* As vm_score_pick(), of the selection. */
GPtrArray *vm_score_pick_selected(VmScoreContext *context);
/* From the start of the first selected clip to the end of the last; empty if there is none. */
VmInterval vm_score_find_selected_times(VmScoreContext *context);
/* Scrolls to the selected clips, unless one of them is in sight. */
void vm_score_reveal_selected(VmScoreContext *context);

/* Of the score and the selection as they are. */
VmScoreDraft *vm_score_draft_new(VmScoreContext *context);
/* The current part, which is made if the score has none. */
int vm_score_draft_ensure_part(VmScoreDraft *draft, VmScoreContext *context);
/* Makes it the score, as one step of undo, and selects its ids. Returns whether the score changed.
 * If that is refused, the window says why. `name` is static. */
gboolean vm_score_commit(VmScoreContext *context, VmScoreDraft *draft, const char *name);
