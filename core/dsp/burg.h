/* Burg's method: reflection coefficients that minimise forward plus backward prediction error.
 * It needs no window, so it can be run over exactly one period, and its filter is always stable. */
#pragma once

#include <glib.h>

/* Fits the last n of samples[order + n]; those before them serve as history, so that every stage
 * sees all n. Fills reflection[order] and returns the residual's mean power. */
double vm_burg(const float *samples, int n, int order, float *reflection);
double vm_burg_plain(const float *samples, int n, int order, float *reflection);
