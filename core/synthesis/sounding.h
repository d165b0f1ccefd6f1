/* Where the voice sounds, and where it gives way to silence or to the room. */
#pragma once

#include "core/filters/frames.h"

/* Returns a new array with a weight for each sample of `span`: 1, falling to 0 within S. */
float *vm_sounding_new(const VmFrames *frames, VmSpan span);
