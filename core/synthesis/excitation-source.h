/* Cross synthesis: another sound, whitened, in place of the pulses (Moorer 1979, section 6). */
#pragma once

#include "core/synthesis/recipe.h"

/* Adds `span` of it to out[length of span]. The frames go on for two periods beyond each end. */
void vm_excite_source(const VmRecipe *recipe, const VmFrames *frames, VmSpan span, float *out);
