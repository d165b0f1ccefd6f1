/* One band of the Score view: it keeps its kind's drawing, and marks the cursor, the range and the
 * playhead over it.
 *
 * Signals:
 *   menu (const char *id, double x, double y)   a context menu is wanted at that place
 */
#pragma once

#include "ui/score/strip/kind.h"

#define VM_TYPE_STRIP (vm_strip_get_type())
G_DECLARE_FINAL_TYPE(VmStrip, vm_strip, VM, STRIP, GtkWidget)

/* `roll` is the strip into which syllables are dragged from this one, or NULL. */
GtkWidget *vm_strip_new(const VmStripKind *kind, VmScoreView *view, VmTransport *transport,
                        GtkWidget *roll);
/* Good until the next change. */
VmStage vm_strip_measure(VmStrip *self);

/* What it shows of the score's time, or of the recording's. */
VmInterval vm_strip_get_times(VmStrip *self);
void vm_strip_set_times(VmStrip *self, VmInterval times);
