/* What the pitch lane's drawing and its tools share. */
#pragma once

#include "ui/lanes/lane/tool.h"

/* The lane's memory. */
typedef struct {
    GArray *stroke; /* of VmStrokePoint, while the pitch is being drawn */
} VmPitchPencil;

/* Where the candidates of a frame show, as ys[VM_N_CANDIDATES]; NAN for one that does not. The
 * strongest of those above the scale, and of those below it, is pinned just within that edge. */
void vm_pitch_place_candidates(const VmCandidate *candidates, const VmScale *levels, double height,
                               double *ys);
/* Whether frames are far enough apart on this axis for their candidates to be shown. */
gboolean vm_pitch_shows_candidates(const VmAxis *axis, int rate_hz);
const VmTool *vm_pitch_pick_tool(const VmDrag *drag);
