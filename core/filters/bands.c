#include "core/filters/bands.h"

#include "core/dsp/kernels.h"

#include <string.h>

/* The stretch of points from one band up to the next. */
typedef struct {
    float low; /* in harmonics */
    float high;
    int first;
    int end;
} Slope;

static inline Slope next_slope(Slope slope, int band, int n, float points_per_harmonic)
{
    Slope next = {.low = slope.high, .first = slope.end};
    next.high = vm_bands_next(next.low);
    next.end = band + 1 < VM_N_BANDS ? MIN((int)(next.high * points_per_harmonic) + 1, n) : n;
    return next;
}

void vm_bands_gather(const float *points, int n, double step, float *bands)
{
    memset(bands, 0, VM_N_BANDS * sizeof *bands);
    const float density = (float)(1 / step);
    Slope slope = {0};
    for (int band = 0; slope.end < n; band++) {
        slope = next_slope(slope, band, n, density);
        const float rise = (float)step / (slope.high - slope.low);
        const float origin = slope.low * density;
        float sum = 0;
        float upper = 0;
        for (int i = slope.first; i < slope.end; i++) {
            sum += points[i];
            upper += points[i] * ((float)i - origin);
        }
        upper = band + 1 < VM_N_BANDS ? upper * rise : 0;
        bands[band] += sum - upper;
        bands[MIN(band + 1, VM_N_BANDS - 1)] += upper;
    }
}

VM_WIDE_LOOPS void vm_bands_spread(const float *bands, int n, double step, float *points)
{
    const float density = (float)(1 / step);
    Slope slope = {0};
    for (int band = 0; slope.end < n; band++) {
        slope = next_slope(slope, band, n, density);
        const float low = bands[band];
        const float rise =
            (bands[MIN(band + 1, VM_N_BANDS - 1)] - low) * (float)step / (slope.high - slope.low);
        const float origin = slope.low * density;
        for (int i = slope.first; i < slope.end; i++)
            points[i] = low + rise * ((float)i - origin);
    }
}

void vm_bands_fill_gaps(const float *weights, float *bands)
{
    for (int band = 1; band < VM_N_BANDS; band++)
        if (!(weights[band] > 0))
            bands[band] = bands[band - 1];
}
