/* Keeps the loudness of a very high note where there is no second pass to restore it. */
#pragma once

#include "core/voice/method.h"

/* Harmonics that lie wider apart than the formants miss the power that the filter holds. Gives
 * those of each such frame the power that the recording's harmonics had. */
void vm_level_make_up(const VmMethod *method, VmFrames *frames);
