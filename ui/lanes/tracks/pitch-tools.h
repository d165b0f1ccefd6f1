/* What the pitch lane's drawing and its tools share. */
#pragma once

#include "ui/lanes/lane/tool.h"

/* The lane's memory. */
typedef struct {
    double low_note; /* the scale as last drawn */
    double high_note;
    GArray *stroke; /* of VmStrokePoint, while the pitch is being drawn; the scale then stays */
} VmPitchScale;

static inline double vm_pitch_scale_y(const VmPitchScale *scale, double height, double note)
{
    return height * (scale->high_note - note) / (scale->high_note - scale->low_note);
}

/* Whether frames are far enough apart on this axis for their candidates to be shown. */
gboolean vm_pitch_shows_candidates(const VmAxis *axis, int rate_hz);
const VmTool *vm_pitch_pick_tool(const VmDrag *drag);
