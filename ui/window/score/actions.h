/* Every command of the Score view, as the window's actions "score.…": its keys, what it needs and
 * what it does. None is enabled while the correcting view is shown. */
#pragma once

#include "ui/commands/score/context.h"
#include "ui/window/work/workplace.h"

typedef struct VmScoreActions VmScoreActions;

/* `page` is the widget that has the focus for the view. All three must outlive them. */
VmScoreActions *vm_score_actions_new(VmWorkplace *place, VmScoreContext *context, GtkWidget *page);
void vm_score_actions_free(VmScoreActions *self);
/* Enables those whose needs are met. They follow the Score view by themselves; this is for when the
 * window begins or ceases to have a document that may be edited. */
void vm_score_actions_allow(VmScoreActions *self, gboolean allowed);
