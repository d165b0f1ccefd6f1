/* From a clip to its place in the recording. */
#pragma once

#include "ui/commands/score/context.h"

/* The clip at hand: of those selected, the one at the cursor, else the first; with none selected,
 * one at the cursor. NULL if there is none. `origin_s` gets the moment of its recording that it
 * plays at the cursor, or else on its beat. */
const VmClip *vm_correcting_find_clip(VmScoreContext *context, double *origin_s);
/* Shows that moment of this recording in the correcting view. */
void vm_correcting_show(VmScoreContext *context, double origin_s);
