/* Random numbers that are a function of position, so that any stretch can be made again alone. */
#pragma once

#include "core/base/span.h"

/* Uniform between −1 and 1. */
float vm_noise_uniform(gint64 position);

/* Fills out[length of span] with white Gaussian noise of unit power. */
void vm_noise_gaussian(VmSpan span, float *out);
