/* The phases of the natural pulse. A filter can only ring after its pulse, so they are what makes a
 * period of the replica look like the original's. */
#pragma once

#include "core/dsp/fft.h"
#include "core/voice/voice.h"

/* Where the glottal pulse's spectrum peaks, in harmonics. It fits the mean of 20 voices. */
#define VM_GLOTTAL_HARMONIC 1.85F

/* The glottis opens slowly before it snaps shut. This all-pass, −((g + ih) / (g − ih))² at harmonic
 * h, moves that slow swell to before the mark. */
static inline float complex vm_glottal_turn(float harmonic)
{
    const float h = harmonic * (1 / VM_GLOTTAL_HARMONIC);
    const float scale = 1 / ((1 + h * h) * (1 + h * h));
    return vm_complex(scale * (6 * h * h - 1 - h * h * h * h), scale * 4 * h * (h * h - 1));
}

/* How the voice's own lowest harmonics differ from that pulse's, on the whole. It is found once and
 * saved, as the typical pitch is, and does not depend on the settings. One shape for a whole
 * recording cannot hide a wrong label or pitch, as a shape for each period would. */
VmPulsePhases vm_find_pulse_phases(const VmVoice *voice);

/* Fills radians[VM_N_PULSE_PHASES]. */
void vm_pulse_phases_fill(const VmPulsePhases *phases, float *radians);
