/* The period marks of a phrase. They run on through its joins, so that the pulses keep step.
 *
 * Were they counted from the phrase's start, a change to one clip would move all that follow. So
 * they are pinned every few seconds, and the pitch between two pins is tuned to a whole number of
 * periods: by 3 cents at most at 100 Hz, and half that at 200. */
#pragma once

#include "core/composition/score/placement.h"

/* As vm_marks_list(), for the phrase that `placement` is in. One lies on the phrase's start. */
GArray *vm_pulses_list(const VmPlacement *placement, VmSpan span, int n_extra);

/* The samples whose marks can depend on the pitch, and on the phrase's ends, within `changed`. */
VmSpan vm_pulses_reach(VmSpan changed, int rate_hz);
