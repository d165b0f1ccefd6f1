/* Frames for a result whose pitch or timing differs from the recording's. */
#pragma once

#include "core/synthesis/recipe.h"

/* As vm_estimate(), for a span of the result. Each frame has the parameters that the recording has
 * at its origin. */
VmFrames *vm_respace(const VmRecipe *recipe, VmSpan span, int n_extra);
