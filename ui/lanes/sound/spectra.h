/* The scale that the spectrograms and the spectrum share. It depends on the recording alone. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

#define VM_SPECTRUM_RANGE_DB 90

typedef struct {
    double top_hz;
    float top_power;
} VmSpectrumScale;

VmSpectrumScale vm_spectrum_scale_for(VmCanvas *canvas);
/* Fills levels[n_steps] with how high on the scale, from 0 to 1, the power is in each step. */
void vm_spectrum_scale_levels(const VmSpectrumScale *scale, const float *power,
                              double bins_per_step, int n_steps, float *levels);
