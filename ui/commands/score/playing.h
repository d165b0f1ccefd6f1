/* Hearing the score, and what was just changed in it. */
#pragma once

#include "ui/commands/score/context.h"

/* Plays the first of the selected clips, with all that sounds with it. It does nothing while the
 * score is playing, where the change is heard anyway, and never complains of a missing device. */
void vm_score_audition(VmScoreContext *context);
/* Likewise, a stretch of the recording. */
void vm_score_audition_material(VmScoreContext *context, VmInterval stretch);
