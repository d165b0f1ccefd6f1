/* The recording's own excitation: what the inverse filter leaves of it. For a new pitch or timing
 * its periods are cut out and placed on the new marks. */
#pragma once

#include "core/synthesis/recipe.h"

/* How far from its origin a frame can read the residual. */
#define VM_RESIDUAL_REACH_S 0.12

/* Adds `span` of it to out[length of span]. The frames go on for four periods beyond each end. */
void vm_excite_residual(const VmRecipe *recipe, const VmFrames *frames, VmSpan span, float *out);
