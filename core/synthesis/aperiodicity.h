/* How much of a voiced period is noise, band by band. */
#pragma once

#include "core/synthesis/harmonics.h"

/* Fills shares[VM_N_BANDS], each from 0 to 1, from the harmonics of three periods in a row. */
void vm_aperiodicity(const VmHarmonics *before, const VmHarmonics *own, const VmHarmonics *after,
                     int rate_hz, float *shares);
