/* The formants at the cursor, marked on the spectrum, and dragging them. The lane's memory is a
 * VmFormantHandle. */
#pragma once

#include "ui/lanes/formants/handle.h"

/* envelope[n_steps] is the height of the filter's envelope from left to right, from 0 to 1. */
void vm_peaks_draw(VmCanvas *canvas, const float *envelope, int n_steps);
/* Away from the peaks, NULL. */
const VmTool *vm_peaks_pick_tool(const VmDrag *drag);
