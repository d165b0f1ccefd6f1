/* The commands that change the document at the cursor or the selection. Each brings what it
 * changed into view. */
#pragma once

#include "ui/view.h"

/* These two work on the selection, else on the segment at the cursor. `label` is a VmLabel. */
void vm_editing_label(VmView *view, int label);
void vm_editing_octave(VmView *view, int n_octaves);

/* Moves the boundary nearest to the cursor by one period, earlier (−1) or later (+1). */
void vm_editing_nudge_boundary(VmView *view, int direction);
/* Moves a boundary and the cursor with it, and also an end of `selection` that lay on it. */
void vm_editing_move_boundary(VmView *view, gint64 from, gint64 to, VmSpan selection);

void vm_editing_undo(VmView *view);
void vm_editing_redo(VmView *view);
