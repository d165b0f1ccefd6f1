/* A period's spectral envelope, from its harmonics: the filter that fits it, and the colour of the
 * excitation that makes up the rest. */
#pragma once

#include "core/synthesis/harmonics.h"
#include "core/synthesis/recipe.h"

/* Sets the frame's colour and level and, if the recipe corrects, its filter too. For a voiced
 * frame, `before` and `after` are the harmonics of its neighbours; otherwise they are NULL. */
void vm_envelope_fit(const VmRecipe *recipe, const VmHarmonics *before, const VmHarmonics *own,
                     const VmHarmonics *after, VmFrame *frame);
