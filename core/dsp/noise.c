#include "core/dsp/noise.h"

#include "core/dsp/kernels.h"

/* The sum of eight random bytes is Gaussian to within a kurtosis of 0.15, and has no outliers. */
#define BYTE_SUM_MEAN 1020
#define BYTE_SUM_DEVIATION 209.0215F

/* Multiply and shift, twice: with Wellons's constants, each bit of x reaches all of the result. */
static inline guint32 hash(guint32 x)
{
    x = (x ^ (x >> 16)) * 0x7feb352dU;
    x = (x ^ (x >> 15)) * 0x846ca68bU;
    return x ^ (x >> 16);
}

static inline guint32 add_byte_pairs(guint32 bytes)
{
    return (bytes & 0x00ff00ffU) + ((bytes >> 8) & 0x00ff00ffU);
}

float vm_noise_uniform(gint64 position)
{
    return (float)(hash(~(guint32)position) >> 8) / (float)(1 << 23) - 1;
}

/* It repeats after 2³¹ samples, which is more than a sound can have. */
VM_WIDE_LOOPS void vm_noise_gaussian(VmSpan span, float *out)
{
    const guint32 first = (guint32)span.start;
    const int n = (int)vm_span_length(span);
    for (int i = 0; i < n; i++) {
        const guint32 key = 2 * (first + (guint32)i) + 1;
        const guint32 pairs = add_byte_pairs(hash(key)) + add_byte_pairs(hash(key + 1));
        const int sum = (int)((pairs & 0xffffU) + (pairs >> 16));
        out[i] = (float)(sum - BYTE_SUM_MEAN) * (1 / BYTE_SUM_DEVIATION);
    }
}
