/* The pointer in a lane: hovering, clicking, dragging with the lane's tools, scrolling, zooming. */
#pragma once

#include "ui/lanes/lane/kind.h"

#define VM_DRAG_THRESHOLD_PX 3
/* This far above and below the line between two lanes, the pointer resizes them. */
#define VM_EDGE_ABOVE_PX 4
#define VM_EDGE_BELOW_PX 2

/* What it attaches lasts as long as the lane. */
void vm_lane_input_attach(GtkWidget *lane, const VmLaneKind *kind, VmView *view, gpointer memory,
                          VmScale *levels);
/* While it is folded, a lane has no tools. */
void vm_lane_input_set_folded(GtkWidget *lane, gboolean is_folded);

/* The factor by which scrolling that far zooms out. */
double vm_scroll_get_zoom(GtkEventControllerScroll *scroll, double distance);
