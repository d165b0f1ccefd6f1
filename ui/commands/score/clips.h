/* The commands that change the selected clips. Each is one step of undo. */
#pragma once

#include "ui/commands/score/context.h"

/* By a step of the grid, or without snapping by 10 ms. */
void vm_score_move(VmScoreContext *context, int direction);
void vm_score_move_start(VmScoreContext *context, int direction);
void vm_score_move_end(VmScoreContext *context, int direction);
void vm_score_snap_beats(VmScoreContext *context, int unused);

/* By a step of the scale, or without snapping by a semitone. */
void vm_score_step_pitch(VmScoreContext *context, int direction);
void vm_score_transpose(VmScoreContext *context, int cents);
void vm_score_snap_notes(VmScoreContext *context, int unused);
/* From notes to the voice's own pitch; if all are at that, to the notes nearest to it. */
void vm_score_toggle_own_pitch(VmScoreContext *context, int unused);
void vm_score_flatten(VmScoreContext *context, int unused);
/* As vm_clips_add_interval(). The selection stays, so that the next interval is from it too. */
void vm_score_add_interval(VmScoreContext *context, int interval);

/* At the cursor: the selected clips that sound there, or if none does, all that do. */
void vm_score_split(VmScoreContext *context, int unused);
void vm_score_repeat(VmScoreContext *context, int unused);
void vm_score_reverse(VmScoreContext *context, int unused);
void vm_score_hold(VmScoreContext *context, int unused);
void vm_score_delete(VmScoreContext *context, int unused);
void vm_score_change_gain(VmScoreContext *context, int by_db);
void vm_score_change_pan(VmScoreContext *context, int direction);
