/* The other answer to a suspected mistake: how far it reaches, and what it changes. */
#pragma once

#include "core/review/doubts.h"
#include "core/review/suspicion.h"

/* Whether a frame could hold a mistake of this kind that the other answer would mend. */
gboolean vm_answer_applies(const VmReading *reading, VmMistake kind, gint64 frame);

/* The frames around `peak` that are probably wrong if it is, and that leave no sliver of a label or
 * a pitch when they change. Empty if there are none. */
VmSpan vm_answer_find_extent(const VmReading *reading, const VmSuspicion *suspicions,
                             VmMistake kind, gint64 peak);

/* A doubt about those frames, with its span, reason and other answer. */
VmDoubt vm_answer_make(const VmReading *reading, VmMistake kind, VmSpan frames);
