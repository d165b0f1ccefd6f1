/* Giving an all-pole filter certain poles, and changing its spectrum as little as that allows. */
#pragma once

#include <complex.h>

/* Of the A(z) that have the roots poles[n_poles] and their conjugates, finds the one that best
 * predicts what the filter reflection[order] puts out, and fills a[order + 1]. It is stable if
 * those poles are. They must be fewer than half the order. */
void vm_pin_poles(const float *reflection, int order, const double complex *poles, int n_poles,
                  double *a);
