/* A spectrum fine enough to show harmonics, compressed so that no one of them rules. */
#pragma once

#include "core/analysis/frames/frame.h"

#define VM_N_HARMONICS 6

/* The spectrum's height at ½, 1, 1½ … times a pitch, where its highest point is 1. */
typedef struct {
    float heights[2 * VM_N_HARMONICS + 1];
    float contrast; /* the harmonics' heights over those between, the lowest counting most */
} VmComb;

typedef struct VmHarmonics VmHarmonics;

VmHarmonics *vm_harmonics_new(void);
void vm_harmonics_free(VmHarmonics *harmonics);

/* Takes the spectrum of the 50 ms of the voice band about `centre`. */
void vm_harmonics_look(VmHarmonics *harmonics, const float *centre);
VmComb vm_harmonics_comb(const VmHarmonics *harmonics, float pitch_hz);
