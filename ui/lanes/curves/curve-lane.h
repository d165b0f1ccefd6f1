/* A lane for each curve of the composition. */
#pragma once

#include "ui/lanes/lane/kind.h"

extern const VmLaneKind vm_curve_lanes[VM_N_CURVES];
