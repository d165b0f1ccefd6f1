/* The frames of a phrase: each clip's parameters on the phrase's pulses, moving from one clip's to
 * the next's at the joins. */
#pragma once

#include "core/composition/score/placement.h"
#include "core/voice/method.h"

/* As vm_new_periods(), for the phrase that `placement` is in. All outside it is silent. The method
 * is used for every clip, with that clip's voice. */
VmFrames *vm_phrase_periods(const VmMethod *method, const VmPlacement *placement, VmSpan span,
                            int n_extra);

/* Whether filters move across the join at its start. They do not where the recording runs on by
 * itself, nor between different labels. */
gboolean vm_phrase_blends_into(const VmPlacement *placement);
