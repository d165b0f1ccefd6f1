/* The learned classifier: a small network that sees the features of the frames around. */
#pragma once

#include "core/analysis/labels/feature-vector.h"

/* Fills odds[length of span]. */
void vm_learned_weigh(const VmContext *context, VmSpan span, VmOdds *odds);
