/* Pulses and noise with the frames' colours. Each frame adds one grain, made by inverse FFT: a
 * band-limited pulse on its mark, and noise that fades in and out over its neighbours. */
#pragma once

#include "core/synthesis/frames.h"

/* Adds `span` of it to out[length of span]. The frames go on for four periods beyond each end.
 * `polarity` is +1 or −1. */
void vm_excite_coloured(const VmFrames *frames, float polarity, VmSpan span, float *out);
