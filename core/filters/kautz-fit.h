/* From a period of the recording to a Kautz filter whose impulse response is that period. */
#pragma once

#include "core/filters/model.h"

/* A frame's coefficients are a filter as dsp/kautz.h has it, and then its *lead*: how many samples
 * before the impulse its response begins. That is never more than the filter's blocks look ahead.
 */
static inline int vm_kautz_lead_index(int order)
{
    return 2 * order;
}

void vm_kautz_fit_period(const VmFilter *filter, const VmSound *sound, VmFrame *frame);
/* A spectrum has no shape in time, so this filter is all-pole, and has no lead. */
void vm_kautz_fit_spectrum(const VmFilter *filter, const VmSpectrum *spectrum, float *coefficients);
