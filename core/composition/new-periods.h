/* Frames for a result whose pitch or timing differs from the recording's. */
#pragma once

#include "core/composition/treatment.h"
#include "core/voice/method.h"

/* As vm_estimate(), for a span of the result. Each frame has the parameters that the recording has
 * at its origin, in the treatment's timbre. */
VmFrames *vm_new_periods(const VmMethod *method, const VmTreatment *treatment, VmSpan span,
                         int n_extra);
