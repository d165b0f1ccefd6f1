/* Moves harmonics along their own envelope, as a change of pitch or of formants asks. What sets a
 * harmonic apart from the smooth envelope goes with it. */
#pragma once

#include <complex.h>

#define VM_MAX_SLID_HARMONICS 160

/* Scales values[1 … n) to what the envelope has at `ratio` times their frequencies, and keeps the
 * power of them all. powers[n] are theirs, averaged over a short time. */
void vm_slide_harmonics(const float *powers, int n, double ratio, float complex *values);
