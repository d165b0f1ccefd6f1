/* Where the curves put each formant: --formant moves all, and then --f1 to --f4 move one each and
 * --b1 to --b4 widen it. `curves` are those of settings or of a treatment. */
#pragma once

#include "core/settings/settings.h"
#include "core/voice/formants/formants.h"

/* Whether one formant, counted from 0, or any, is moved or widened alone at some time. */
gboolean vm_formant_curves_act_on(VmCurve *const *curves, int formant);
gboolean vm_formant_curves_act(VmCurve *const *curves);

/* Where formants `found` at a time of the recording are after --formant alone. */
VmFormants vm_formant_curves_shift(VmCurve *const *curves, double time_s, const VmFormants *found);
/* Where they are after all the curves. They keep their numbers, so they need not be rising. One
 * that is 0 stays 0, and none is moved alone to the very ends of the band. */
VmFormants vm_formant_curves_apply(VmCurve *const *curves, double time_s, int rate_hz,
                                   const VmFormants *found);
