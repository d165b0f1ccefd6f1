/* The filter's path from period to period. */
#pragma once

#include "core/dsp/lattice.h"
#include "core/filters/model.h"

/* A lattice, prepared, whose hops cover vm_blocks_input() of `span`. The frames hold reflection
 * coefficients, and go on for two periods beyond each end. */
VmLattice *vm_trajectory_new(const VmFilter *filter, const VmFrames *frames, VmSpan span);
