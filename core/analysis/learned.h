/* The learned classifier: a small network that sees the features of the frames around. */
#pragma once

#include "core/analysis/feature-vector.h"

/* Fills log_odds[length of span] with the odds of V against U and S together. */
void vm_learned_weigh(const VmContext *context, VmSpan span, float *log_odds);
