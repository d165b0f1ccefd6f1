/* The classic excitation: table pulses in V, Gaussian noise in U, nothing in S. Both have the
 * frames' level as their RMS, whatever the pitch and sample rate. */
#pragma once

#include "core/synthesis/frames.h"

/* Adds `span` of it to out[length of span]. The frames go on for two periods beyond each end.
 * `polarity` is +1 or −1. */
void vm_excite_plain(const VmFrames *frames, float polarity, VmSpan span, float *out);
