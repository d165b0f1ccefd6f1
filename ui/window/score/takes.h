/* The commands that may reach into another project. */
#pragma once

#include "ui/commands/score/context.h"
#include "ui/window/work/workplace.h"

/* Asks for a project, and adds its recording at the cursor as clips in a part of their own. */
void vm_takes_ask(VmWorkplace *place, VmScoreContext *context);
/* Goes from the clip at hand to its place in the correcting view. For a clip of another take, it
 * says where that is, and offers to open it. */
void vm_takes_correct_clip(VmWorkplace *place, VmScoreContext *context);
