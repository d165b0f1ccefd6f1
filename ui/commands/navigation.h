/* The commands that move the view, the cursor and the selection. A direction is −1 for earlier
 * and +1 for later. */
#pragma once

#include "ui/state/view.h"

/* To the next window, taking the cursor along. */
void vm_go_window(VmView *view, int direction);
/* To the start or the end of the recording. */
void vm_go_end(VmView *view, int direction);
void vm_go_period(VmView *view, int direction);
/* Selects the next segment, with the cursor at its start. */
void vm_go_segment(VmView *view, int direction);

void vm_select_period(VmView *view, int direction);
void vm_select_all(VmView *view);

/* Halves (−1) or doubles (+1) the time in view. */
void vm_zoom_step(VmView *view, int direction);
void vm_zoom_to_window(VmView *view);
/* To the selection, else the whole recording. */
void vm_zoom_to_fit(VmView *view);

/* The boundary between two segments that is nearest to `sample`, or VM_NOWHERE if all is one. */
gint64 vm_find_boundary(VmView *view, gint64 sample);
