/* The scale that the spectrograms and the spectrum share. It depends on the recording alone. */
#pragma once

#include "ui/lanes/canvas.h"

#define VM_SPECTRUM_RANGE_DB 90

typedef struct {
    double top_hz;
    float top_power;
} VmSpectrumScale;

VmSpectrumScale vm_spectrum_scale_for(VmCanvas *canvas);
/* How high on the scale, from 0 to 1, the power is between two bins, which may have fractions. */
float vm_spectrum_scale_level(const VmSpectrumScale *scale, const float *power, double from_bin,
                              double to_bin);
