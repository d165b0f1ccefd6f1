/* From the recording to the parameters of its periods. */
#pragma once

#include "core/synthesis/frames.h"
#include "core/synthesis/voice.h"

/* The periods that overlap `span`, and n_extra more on each side. Silent ones are left without
 * parameters unless `with_silent`. */
VmFrames *vm_estimate(const VmVoice *voice, VmSpan span, int n_extra, gboolean with_silent);
