/* Raised-cosine windows, at any fractional position and length. */
#pragma once

#include "core/base/span.h"

#include <math.h>

/* Rises from 0 at `start` to 1 at `peak`, and falls to 0 at `end`. Windows that each peak where
 * the next starts, and end where it peaks, add up to 1. */
typedef struct {
    double start;
    double peak;
    double end;
} VmTaper;

static inline VmTaper vm_taper_around(double centre, double half_width)
{
    return (VmTaper){centre - half_width, centre, centre + half_width};
}

/* The samples under it. */
static inline VmSpan vm_taper_span(VmTaper window)
{
    return (VmSpan){(gint64)ceil(window.start), (gint64)ceil(window.end)};
}

/* A raised cosine from 0 at x ≤ 0 to 1 at x ≥ 1, to within 10⁻⁶. */
static inline float vm_rise(float x)
{
    const float u = (x < 0 ? 0 : x > 1 ? 1 : x) - 0.5F;
    const float v = u * u;
    return 0.5F + u * (1.5707910F + v * (-2.5835714F + v * (1.2709494F + v * -0.2773180F)));
}

/* Fills weights[length of the window's span]. */
void vm_taper_fill(VmTaper window, float *weights);
