/* The formants' tracks over a spectrogram, and dragging them. The lane's variant is its VmSignal,
 * and its memory a VmFormantHandle. */
#pragma once

#include "ui/lanes/formants/handle.h"

void vm_tracks_draw(VmCanvas *canvas);
/* Away from the tracks, vm_range_tool. */
const VmTool *vm_tracks_pick_tool(const VmDrag *drag);
