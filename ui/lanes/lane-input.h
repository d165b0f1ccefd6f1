/* The pointer in a lane: hovering, clicking, dragging with the lane's tools, scrolling, zooming. */
#pragma once

#include "ui/lanes/lane.h"

/* What it attaches lasts as long as the lane. */
void vm_lane_input_attach(VmLane *lane);
