/* The window's commands for one formant. Each shows the spectrograms if no lane has the formants,
 * and then does no more, so that a stray key changes nothing unseen. */
#pragma once

#include "ui/commands/formants.h"
#include "ui/window/work/workplace.h"

/* Chooses the next (+1) or the previous (−1) formant. */
void vm_formant_keys_choose(VmWorkplace *place, int direction);
/* Changes the chosen one by a step: in the selection, else in the voiced stretch at the cursor. */
void vm_formant_keys_step(VmWorkplace *place, VmFormantAspect aspect, int direction);
