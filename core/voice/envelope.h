/* A period's spectral envelope, from its harmonics: the filter that fits it, and the colour of the
 * excitation that makes up the rest. */
#pragma once

#include "core/filters/model.h"
#include "core/voice/harmonics.h"

/* Sets the frame's level and, unless that holds the period's own shape, its filter. Fills
 * correction[VM_N_BANDS] with the power by which the filter falls short in each band. */
void vm_envelope_fit(const VmFilter *filter, const VmHarmonics *harmonics, VmFrame *frame,
                     float *correction);
