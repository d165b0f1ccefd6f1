/* The filter's path from period to period. */
#pragma once

#include "core/dsp/lattice.h"
#include "core/synthesis/frames.h"

/* A lattice, prepared, whose hops cover `span`, which starts and ends on multiples of `hop`. The
 * frames go on for two periods beyond each end. */
VmLattice *vm_trajectory_new(const VmFrames *frames, VmSpan span, int hop, double leak);
