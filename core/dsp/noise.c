#include "core/dsp/noise.h"

/* The sum of eight random bytes is Gaussian to within a kurtosis of 0.15, and has no outliers. */
#define BYTE_SUM_MEAN 1020
#define BYTE_SUM_DEVIATION 209.0215F

/* The SplitMix64 hash (Steele, Lea and Flood 2014). */
static inline guint64 hash(gint64 position)
{
    guint64 z = ((guint64)position + 1) * 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
}

float vm_noise_uniform(gint64 position)
{
    return (float)(hash(position) >> 40) / (float)(1 << 23) - 1;
}

void vm_noise_gaussian(VmSpan span, float *out)
{
    for (gint64 i = span.start; i < span.end; i++) {
        const guint64 bytes = hash(i);
        const guint64 pairs = (bytes & 0x00ff00ff00ff00ff) + ((bytes >> 8) & 0x00ff00ff00ff00ff);
        const int sum = (int)((pairs * 0x0001000100010001) >> 48);
        out[i - span.start] = (float)(sum - BYTE_SUM_MEAN) * (1 / BYTE_SUM_DEVIATION);
    }
}
