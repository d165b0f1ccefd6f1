/* The commands that move the cursor, the selection and the view. */
#pragma once

#include "ui/commands/score/context.h"

/* Puts the cursor there, in sight, and drops the range. */
void vm_score_go_to(VmScoreContext *context, double time_s);
/* To the end of the selected clips; with snapping, to the first line from there on. */
void vm_score_go_past_selected(VmScoreContext *context);
/* By a step of the grid, or without snapping by 10 ms. */
void vm_score_go_step(VmScoreContext *context, int direction);
void vm_score_go_bar(VmScoreContext *context, int direction);
void vm_score_go_end(VmScoreContext *context, int direction);
/* Moves the cursor a step, and makes a range of what it has passed. */
void vm_score_extend_range(VmScoreContext *context, int direction);

/* The next in the part; with none selected, the nearest that way from the cursor, or else the last
 * that there is. */
void vm_score_select_next(VmScoreContext *context, int direction);
/* Takes in the next, or gives up the last when it turns back. */
void vm_score_extend_selection(VmScoreContext *context, int direction);
/* The clip of another part that sounds next above, or below. */
void vm_score_select_above(VmScoreContext *context, int direction);
/* Every clip, or those of the current part. With a range, only those that sound in it. */
void vm_score_select_all(VmScoreContext *context, int only_part);
void vm_score_select_none(VmScoreContext *context, int unused);

void vm_score_zoom(VmScoreContext *context, int direction);
void vm_score_zoom_notes(VmScoreContext *context, int direction);
void vm_score_scroll_notes(VmScoreContext *context, int direction);
void vm_score_zoom_to_fit(VmScoreContext *context, int unused);
/* A VmScoreMode. */
void vm_score_toggle_mode(VmScoreContext *context, int mode);
