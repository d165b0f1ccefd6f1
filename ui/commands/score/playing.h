/* Hearing the score, and what was just changed in it. */
#pragma once

#include "ui/commands/score/context.h"

/* These three do nothing while the score is playing, where a change is heard anyway. */

/* The selected clip; of several, the first as a chord. */
void vm_score_audition(VmScoreContext *context);
/* The first selected clip, with all that sounds at the same time. */
void vm_score_audition_chord(VmScoreContext *context);
/* A stretch of the recording. */
void vm_score_audition_material(VmScoreContext *context, VmInterval stretch);

/* For the result, plays the score; for another VmSignal, the selected syllables. */
void vm_score_play_signal(VmScoreContext *context, int signal);
