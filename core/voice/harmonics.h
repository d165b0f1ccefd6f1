/* The amplitudes and phases of harmonics, under a raised cosine two periods long: the shortest
 * window in which each harmonic of a steady sound is free of all the others. */
#pragma once

#include "core/base/sound.h"
#include "core/dsp/fft.h"

typedef struct {
    double step; /* cycles a sample */
    int n;
    /* [n] at 0, step, 2 step, …, with phase 0 at the window's centre. The square is a power
     * density, on which scale pulses of unit power have 1, and white noise of unit power has
     * VM_HARMONICS_NOISE_GAIN. */
    float complex values[];
} VmHarmonics;

#define VM_HARMONICS_NOISE_GAIN 0.75F

/* The window reaches one `period` each way. Free the result with g_free(). */
VmHarmonics *vm_harmonics_measure(const VmSound *sound, double centre, double period,
                                  VmFftCache *ffts);
