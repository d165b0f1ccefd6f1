/* The signal on which period marks are placed: a prediction residual, in which each glottal pulse
 * is a positive spike. */
#pragma once

#include "core/analysis/frames/speech.h"

#define VM_GUIDE_RATE_HZ 8000

/* `speech` is at twice the guide's rate. `polarity` gets +1, or −1 if the spikes had to be turned
 * over. Fails only by being cancelled. */
VmSound *vm_marks_guide_new(const VmSpeech *speech, float *polarity, const VmJob *job,
                            GError **error);
