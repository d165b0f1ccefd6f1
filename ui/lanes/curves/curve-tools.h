/* What a curve lane's drawing and its tools share. The lane's variant is a VmCurveKind. */
#pragma once

#include "ui/commands/composing.h"
#include "ui/lanes/lane/tool.h"

/* The lane's memory, in use during a drag. */
typedef struct {
    VmCurve *base;      /* the breakpoints as they were, or NULL */
    gssize index;       /* the one that was taken hold of, or −1 */
    GArray *stroke;     /* of VmBreakpoint, in order of time, if it is drawn freehand */
    gsize tip;          /* where in the stroke the pencil is */
    gboolean was_unset; /* whether the curve was at its default when the stroke began */
} VmCurveDrag;

const VmTool *vm_curve_pick_tool(const VmDrag *drag);
/* Selects the breakpoint under the pointer, or puts the cursor there. */
void vm_curve_aim(const VmDrag *drag);
