#include "core/composition/slide.h"

#include <glib.h>
#include <math.h>

/* The envelope shows no detail finer than this many harmonics, of the old pitch and of the new. */
#define BLUR_HARMONICS 1.4
#define NEW_BLUR_HARMONICS 0.85
#define MAX_BLUR_HARMONICS 8.0
#define N_LOBES 3
/* Levels are natural logarithms of power. Under the first harmonic the envelope falls by this much.
 */
#define BASS_FALL 1.5F
/* A harmonic that happens to vanish must not dig a hole in the envelope. */
#define NEIGHBOURS_SHARE 0.003F
#define MAX_RISE 10.0F
#define MAX_LOUDNESS_GAIN 9.0F

/* The smooth curve through levels[n], by Lanczos's kernel. It is level beyond the ends. */
static float envelope_at(const float *levels, int n, double harmonic, double width)
{
    float sum = 0;
    float weights = 0;
    for (int h = (int)ceil(harmonic - N_LOBES * width); h < harmonic + N_LOBES * width; h++) {
        const float x = MAX((float)(G_PI * fabs(h - harmonic) / width), 1e-3F);
        const float third = sinf(x / N_LOBES);
        const float weight = third * third * (3 - 4 * third * third) / (x * x);
        sum += weight * (h < 1 ? levels[1] - BASS_FALL : levels[MIN(h, n - 1)]);
        weights += weight;
    }
    return sum / weights;
}

void vm_slide_harmonics(const float *powers, int n, double ratio, float complex *values)
{
    g_assert(n >= 2 && n <= VM_MAX_SLID_HARMONICS);
    float levels[VM_MAX_SLID_HARMONICS];
    for (int h = 1; h < n; h++) {
        const float neighbours = powers[MAX(h - 1, 1)] + powers[MIN(h + 1, n - 1)];
        levels[h] = logf(powers[h] + NEIGHBOURS_SHARE * neighbours + G_MINFLOAT);
    }
    const double width = CLAMP(NEW_BLUR_HARMONICS * ratio, BLUR_HARMONICS, MAX_BLUR_HARMONICS);
    /* The powers are compared over the frequencies that both sets of harmonics span. */
    const double last = n / MAX(ratio, 1);
    double before = G_MINFLOAT;
    double after = G_MINFLOAT;
    float gains[VM_MAX_SLID_HARMONICS];
    for (int h = 1; h < n; h++) {
        const float rise =
            envelope_at(levels, n, MIN(h * ratio, n), width) - envelope_at(levels, n, h, width);
        gains[h] = (float)ratio * expf(MIN(rise, MAX_RISE));
        before += powers[h] * CLAMP(last * ratio - h, 0, 1);
        after += powers[h] * gains[h] * CLAMP(last - h, 0, 1);
    }
    const float loudness = (float)CLAMP(before / after, 1 / MAX_LOUDNESS_GAIN, MAX_LOUDNESS_GAIN);
    for (int h = 1; h < n; h++)
        values[h] *= sqrtf(gains[h] * loudness);
}
