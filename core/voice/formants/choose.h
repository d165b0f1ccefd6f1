/* Which resonances are the formants. */
#pragma once

#include "core/voice/formants/formants.h"
#include "core/voice/formants/resonances.h"

/* By prominence, and by where each formant usually lies. A formant that none fits is 0. */
VmFormants vm_formants_choose(const VmResonances *resonances);

#define VM_FORMANTS_MAX_NEIGHBOURS 16

/* The same for one moment, but also by nearness to what vm_formants_choose() gave for the n moments
 * around it. A formant that none fits is taken from those. None is 0, but they may not rise. */
VmFormants vm_formants_choose_among(const VmResonances *resonances, const VmFormants *around,
                                    int n);

/* How many formants usually lie below `hz`, in a voice with this spacing. */
int vm_formants_count_below(double hz, double spacing_hz);
