/* One strip of the timeline. A kind says what it shows and what the pointer does there; the widget
 * adds what all have in common, and keeps the drawing until it is out of date. */
#pragma once

#include "ui/lanes/lane/marks.h"

#define VM_TYPE_LANE (vm_lane_get_type())
G_DECLARE_FINAL_TYPE(VmLane, vm_lane, VM, LANE, GtkWidget)

/* `levels` must outlast the lane. Lanes that stand side by side share it. */
GtkWidget *vm_lane_new(const VmLaneKind *kind, VmView *view, VmScale *levels);
/* `marks` is a mask of VmLaneMark. This also shows any change to the lane's levels. */
void vm_lane_set_marks(VmLane *self, guint marks);
const VmLaneKind *vm_lane_get_kind(VmLane *self);
const VmScale *vm_lane_get_levels(VmLane *self);
/* The plot begins VM_GUTTER_PX from the widget's left. */
VmAxis vm_lane_get_axis(VmLane *self);
