/* From the recording to the parameters of its periods. */
#pragma once

#include "core/synthesis/recipe.h"

/* The periods that overlap `span`, and n_extra more on each side. Silent ones are left without
 * parameters unless `with_silent`. */
VmFrames *vm_estimate(const VmRecipe *recipe, VmSpan span, int n_extra, gboolean with_silent);

/* Appends a period to an array of VmSlot: whole, or in equal parts if it is noise for which the
 * recipe follows quick changes. */
void vm_append_slots(GArray *slots, const VmRecipe *recipe, VmSlot period, gboolean divisible);
