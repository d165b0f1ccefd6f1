/* What lies behind a lane's drawing, as plain rectangles. The renderer takes far less time over
 * those than over a drawing that fills the lane, and repaints only the ones that have changed. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

/* Each takes a canvas that has no means to draw. */
typedef void (*VmBackdropFunc)(GtkSnapshot *snapshot, VmCanvas *frame);

/* Appends it as one node, however many rectangles it has. GTK pairs old nodes with new ones in
 * their order, and would otherwise repaint all that follows. */
void vm_backdrop_append(GtkSnapshot *snapshot, VmCanvas *frame, VmBackdropFunc backdrop);

/* Fills the whole height between two places. */
void vm_backdrop_band(GtkSnapshot *snapshot, const VmCanvas *frame, GdkRGBA colour, double left,
                      double right);
/* The colours of the labels. */
void vm_backdrop_labels(GtkSnapshot *snapshot, VmCanvas *frame);
/* Those, a tick for each period, and where it is voiced a line to judge the pulses by. */
void vm_backdrop_periods(GtkSnapshot *snapshot, VmCanvas *frame);
/* The selection, in deeper tints of the labels that it holds. */
void vm_backdrop_selection(GtkSnapshot *snapshot, VmCanvas *frame);
