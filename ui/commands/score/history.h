/* Undo and redo, which show the view and the place that the step changed. */
#pragma once

#include "ui/commands/score/context.h"

/* −1 undoes, and +1 redoes. */
void vm_history_step(VmScoreContext *context, int direction);
