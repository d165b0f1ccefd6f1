/* Learning from corrections: a few weights bend the classifier's odds towards one voice, and one
 * person's idea of where a vowel ends. They are held near no change, so a little evidence moves
 * them little. */
#pragma once

#include "core/analysis/labels/feature-vector.h"

/* Changes odds[n_frames] to fit what is checked or edited in `corrected`. */
void vm_adapt(const VmContext *context, const VmLabels *corrected, int rate_hz, VmOdds *odds);
