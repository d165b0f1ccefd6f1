/* The forms of a prediction filter A(z) = 1 + a[1]/z + … + a[p]/z^p, and the ways between them.
 * Reflection coefficients are signed so that the last equals a[p]. */
#pragma once

#include <glib.h>

#define VM_MAX_ORDER 1024
/* The largest reflection coefficient in use: single precision still resolves 1 − k² there. */
#define VM_MAX_REFLECTION 0.999995

static inline float vm_lpc_bound(double k)
{
    return (float)CLAMP(k, -VM_MAX_REFLECTION, VM_MAX_REFLECTION);
}

/* Raises a[] from order m − 1 to order m. */
void vm_lpc_step_up(double *a, int m, double k);

/* From reflection[order] to a[order + 1]. */
void vm_lpc_to_direct(const float *reflection, int order, double *a);

/* Schur's recursion, from autocorrelation[order + 1] to reflection[order]. Returns the residual's
 * power. */
double vm_lpc_from_autocorrelation(const double *autocorrelation, int order, float *reflection);

/* The RMS of the residual over that of the signal: the root of the product of 1 − k². */
double vm_lpc_residual_ratio(const float *reflection, int order);
