/* What a composition does to each frame's timbre: formant shift, depth and whisper. */
#pragma once

#include "core/synthesis/recipe.h"

void vm_reshape(const VmRecipe *recipe, VmFrames *frames);

/* At a sample of the recording: the factor on its formants, and how far, from 0 to 1, the result is
 * still meant to have its spectrum. */
double vm_reshape_get_formant_ratio(const VmRecipe *recipe, double origin);
double vm_reshape_get_likeness(const VmRecipe *recipe, double origin);
