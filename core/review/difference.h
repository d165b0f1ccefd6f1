/* How unlike the original the replica is at one moment. Their samples are never alike, since the
 * replica has noise and phases of its own. So it compares what a wrong label or pitch changes:
 * their level, and the lags at which they repeat. It cannot see a mistake that the replica hides,
 * and it reads under 30 ms of one as less than it is. */
#pragma once

#include "core/base/sound.h"

/* For one thread. */
typedef struct VmDifference VmDifference;

/* The recording gives the levels of its voice and of its pauses. */
VmDifference *vm_difference_new(const VmSound *recording);
void vm_difference_free(VmDifference *difference);

/* The samples that are compared for the moment at `middle`. */
VmSpan vm_difference_get_window(const VmDifference *difference, gint64 middle);
/* Each has the samples of such a window. Chance alone seldom takes the result above 1, and a plain
 * mistake gives 2 or more. */
float vm_difference_measure(VmDifference *difference, const float *original, const float *replica);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmDifference, vm_difference_free)
