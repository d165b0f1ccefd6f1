/* What a composition does to each frame's timbre: formant shift, depth and whisper. */
#pragma once

#include "core/composition/treatment.h"
#include "core/voice/method.h"

void vm_timbre_apply(const VmMethod *method, const VmTreatment *treatment, VmFrames *frames);

/* At a sample of the recording: the factor on its formants, and how far, from 0 to 1, the result is
 * still meant to have its spectrum. */
double vm_timbre_get_formant_ratio(const VmMethod *method, const VmTreatment *treatment,
                                   double origin);
double vm_timbre_get_likeness(const VmMethod *method, const VmTreatment *treatment, double origin);
/* The share of the filter's order that is in use there. */
double vm_timbre_get_depth_share(const VmMethod *method, const VmTreatment *treatment,
                                 double origin);
