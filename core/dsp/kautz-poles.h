/* The poles with which a Kautz filter comes nearest to a given impulse response. */
#pragma once

#include "core/dsp/kautz.h"

/* Fills pairs[vm_count_pairs(order)] with poles for response[n]. The search runs on a frequency
 * axis bent by `warp`, which changes nothing but its conditioning, and sees n_terms terms of the
 * response there. Fails if the poles cannot be found. */
gboolean vm_kautz_find_poles(const double *response, int n, int order, double warp, int n_terms,
                             VmRootPair *pairs);

/* The same for the poles of a warped filter whose A(z) is a[order + 1]. */
gboolean vm_kautz_unwarp_poles(const double *a, int order, double warp, VmRootPair *pairs);
