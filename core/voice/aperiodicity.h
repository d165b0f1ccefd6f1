/* How much of a period is noise, judged from the harmonics of three periods in a row. */
#pragma once

#include "core/voice/harmonics.h"

typedef struct {
    const VmHarmonics *before;
    const VmHarmonics *own;
    const VmHarmonics *after;
} VmNeighbours;

/* Fills shares[VM_N_BANDS], each from 0 to 1, for a period that is to sound voiced. */
void vm_aperiodicity(VmNeighbours period, int rate_hz, float *shares);

/* The share of the period's energy that lies in steady low harmonics: near 1 in a fading vowel, and
 * near 0 in noise. */
float vm_low_periodicity(VmNeighbours period);
