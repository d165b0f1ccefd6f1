/* Smooth spectra as a few values. Band j lies on harmonic j while harmonics are far enough apart to
 * hear singly; above that, bands lie about 8 % apart. Between bands a spectrum is a straight line,
 * and above the last it is level. Frequencies here are in harmonics. */
#pragma once

#include <glib.h>

#define VM_N_BANDS 64

/* Where the band after the one at `harmonic` lies. The first lies at 0. */
static inline float vm_bands_next(float harmonic)
{
    return harmonic + MAX(harmonic * (1.0F / 12), 1);
}

/* points[n] lie at 0, step, 2 step, … */

/* Fills bands[VM_N_BANDS] with sums of the points under overlapping triangles. */
void vm_bands_gather(const float *points, int n, double step, float *bands);
/* Fills points[n] from the bands. */
void vm_bands_spread(const float *bands, int n, double step, float *points);
/* Gives bands that gathered no weight the value of the band before. */
void vm_bands_fill_gaps(const float *weights, float *bands);
