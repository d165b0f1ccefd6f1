/* What a curve lane's drawing and its tools share. The lane's variant is a VmCurveKind. */
#pragma once

#include "ui/commands/composing.h"
#include "ui/lanes/lane/tool.h"

#define VM_CURVE_MARGIN_PX 9

/* The lane's memory. */
typedef struct {
    double low; /* the levels as last drawn */
    double high;

    /* During a drag, when those levels stay. */
    gboolean is_dragging;
    VmCurve *base;  /* the breakpoints as they were, or NULL */
    gssize index;   /* the one that was taken hold of, or −1 */
    GArray *stroke; /* of VmBreakpoint, in order of time, if it is drawn freehand */
    gsize tip;      /* where in the stroke the pencil is */
} VmCurveScale;

static inline double vm_curve_scale_y(const VmCurveScale *scale, double height, double level)
{
    return VM_CURVE_MARGIN_PX +
           (height - 2 * VM_CURVE_MARGIN_PX) * (scale->high - level) / (scale->high - scale->low);
}

const VmTool *vm_curve_pick_tool(const VmDrag *drag);
/* Selects the breakpoint under the pointer, or puts the cursor there. */
void vm_curve_aim(const VmDrag *drag);
