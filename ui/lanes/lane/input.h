/* The pointer in a lane: hovering, clicking, dragging with the lane's tools, scrolling, zooming. */
#pragma once

#include "ui/lanes/lane/kind.h"

/* What it attaches lasts as long as the lane. */
void vm_lane_input_attach(GtkWidget *lane, const VmLaneKind *kind, VmView *view, gpointer memory);
