/* Pulses and noise with the frames' colours. Each frame adds one grain, made by inverse FFT: a
 * band-limited pulse on its mark, and noise that fades in and out over its neighbours. */
#pragma once

#include "core/synthesis/frames.h"

typedef struct {
    float polarity;      /* +1 or −1 */
    gboolean is_glottal; /* with the phases of a glottal pulse, not those of an impulse */
} VmPulseShape;

/* Adds `span` of it to out[length of span]. The frames go on for four periods beyond each end. */
void vm_excite_coloured(const VmFrames *frames, VmPulseShape shape, VmSpan span, float *out);
