/* One strip of the timeline. A kind says what it shows and what the pointer does there; the widget
 * adds what all have in common, and keeps the drawing until it is out of date. */
#pragma once

#include "ui/lanes/lane/kind.h"

#define VM_TYPE_LANE (vm_lane_get_type())
G_DECLARE_FINAL_TYPE(VmLane, vm_lane, VM, LANE, GtkWidget)

GtkWidget *vm_lane_new(const VmLaneKind *kind, VmView *view);
const VmLaneKind *vm_lane_get_kind(VmLane *self);
gpointer vm_lane_get_memory(VmLane *self);
/* The plot begins VM_GUTTER_PX from the widget's left. */
VmAxis vm_lane_get_axis(VmLane *self);
