/* Filters from a window of fixed length. One that holds several periods puts the voice's pitch into
 * a filter of high order, which can then lend it to any wide-band sound (Moorer 1979, section 6).
 */
#pragma once

#include "core/voice/method.h"

/* Sets each frame's filter and level, between those of overlapping windows on a fixed grid. */
void vm_fixed_frames_fit(const VmMethod *method, VmFrames *frames, gboolean with_silent);
