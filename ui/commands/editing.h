/* The commands that change the document at the cursor or the selection. Each brings what it
 * changed into view. */
#pragma once

#include "ui/state/view.h"

/* These four work on the selection, else on the segment at the cursor. `label` is a VmLabel. */
void vm_editing_label(VmView *view, int label);
/* Returns FALSE, and does nothing, if the voice would leave the limits of a pitch. */
gboolean vm_editing_scale_pitch(VmView *view, double ratio);
void vm_editing_interpolate_pitch(VmView *view);
void vm_editing_restore_pitch(VmView *view);

/* These two work on the selection, else on all that is in view, as accepting does. The first
 * returns whether it left any label there edited. */
gboolean vm_editing_uncheck(VmView *view);
void vm_editing_restore_labels(VmView *view);

/* Follows a candidate's line through the selection, if it lies there, else through its segment. */
void vm_editing_choose_candidate(VmView *view, VmStrokePoint point);
/* Chooses the next candidate at the cursor below (−1) or above (+1) the pitch, if there is one. */
void vm_editing_step_candidate(VmView *view, int direction);
/* Whether a candidate is far enough from the pitch to be another choice. */
gboolean vm_is_other_pitch(double candidate_hz, double pitch_hz);

/* Moves the boundary nearest to the cursor by one period, earlier (−1) or later (+1). */
void vm_editing_nudge_boundary(VmView *view, int direction);
/* Moves a boundary and the cursor with it, and also an end of `selection` that lay on it. */
void vm_editing_move_boundary(VmView *view, gint64 from, gint64 to, VmSpan selection);

/* These two return whether the step had a place in the recording. */
gboolean vm_editing_undo(VmView *view);
gboolean vm_editing_redo(VmView *view);
