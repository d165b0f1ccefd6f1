/* Copying and pasting clips. Pasted into another project, they draw on their own as a take. */
#pragma once

#include "ui/commands/score/context.h"

void vm_score_copy_clips(VmScoreContext *context, int unused);
void vm_score_cut_clips(VmScoreContext *context, int unused);
/* With their first beat at the cursor, which then goes to their end. */
void vm_score_paste_clips(VmScoreContext *context, int unused);
