/* Changing the breakpoints of curves. The commands work on the view's active curve, and a
 * breakpoint is *selected* when the cursor is on it. */
#pragma once

#include "core/settings/passage.h"
#include "ui/state/curves.h"

/* What the Compose page acts on: fills in and returns `passage` with the selection, or returns NULL
 * for the whole recording. A doubt's selection does not count, nor one that is out of sight behind
 * the Score view. */
const VmPassage *vm_composing_find_passage(VmView *view, VmPassage *passage);

/* Sets a curve to `base`, which may be NULL, with its breakpoints `replaced` (as indices) giving
 * way to points[n_points]. These must be in order, and fit between their neighbours. */
gboolean vm_composing_splice(VmView *view, VmCurveKind kind, const VmCurve *base, VmSpan replaced,
                             const VmBreakpoint *points, gsize n_points, GError **error);
/* Puts `point` in place of the breakpoint `index`, or with −1 adds it, and selects it. */
gboolean vm_composing_place(VmView *view, VmCurveKind kind, const VmCurve *base, gssize index,
                            VmBreakpoint point, GError **error);
/* Puts the cursor at that time, and makes the curve the active one. */
void vm_composing_aim(VmView *view, VmCurveKind kind, double time_s);

/* The index of the selected breakpoint, or −1. */
gssize vm_composing_find_selected(VmView *view);
/* Selects the previous (−1) or the next (+1) breakpoint. */
void vm_composing_step(VmView *view, int direction);
/* Deletes the selected breakpoint, else those within the selection. */
void vm_composing_delete(VmView *view);
/* Makes the curve in the lane above (−1) or below (+1) the active one. */
void vm_composing_step_curve(VmView *view, int direction);
