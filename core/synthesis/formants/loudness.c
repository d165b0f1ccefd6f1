/* Nearly all of a vowel's energy lies around its first formant. One gain for the whole would pass
 * any change there on to the top of the spectrum, which is to stay as it is. So the low band makes
 * up for what it can, and the whole only for what is left. */
#include "core/synthesis/formants/loudness.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

#define LOW_BAND_HZ 3000.0
#define MAX_LOW_BAND_SHARE 0.25 /* of the sample rate */
#define MAX_LOW_GAIN 1.6F
/* Each of the three steps compares this many hops to either side: a period of the lowest voice. */
#define HALF_WINDOW 4
G_STATIC_ASSERT(3 * HALF_WINDOW == VM_LOUDNESS_CONTEXT);

/* Returns a new array with the energy of each hop in which the move is heard. */
static float *measure(const VmMoved *moved, const float *samples)
{
    float *energies = g_new0(float, moved->n_hops);
    for (gint64 i = 0; i < moved->n_hops; i++, samples += moved->hop)
        if (vm_hop_is_heard(moved->knots + i))
            energies[i] = vm_dot(samples, samples, moved->hop);
    return energies;
}

/* At the knot where the hops of dry[0] and wet[0] begin. */
static float find_gain(const float *dry, const float *wet, float limit)
{
    double wanted = G_MINFLOAT;
    double found = G_MINFLOAT;
    for (int i = -HALF_WINDOW; i < HALF_WINDOW; i++) {
        const double weight = vm_rise(1 - fabsf((float)i + 0.5F) / HALF_WINDOW);
        wanted += weight * dry[i];
        found += weight * wet[i];
    }
    const float gain = (float)sqrt(wanted / found);
    return CLAMP(gain, 1 / limit, limit);
}

/* Returns a new array. Each hop starts from rest one hop early, so that it depends on no more. */
static float *find_low_band(const VmMoved *moved)
{
    const double tuning = tan(G_PI * MIN(LOW_BAND_HZ / moved->rate_hz, MAX_LOW_BAND_SHARE));
    const float share = (float)(tuning / (1 + tuning));
    float *low = g_new0(float, moved->n_hops * moved->hop);
    /* Backwards, so that what a run-up writes is replaced. */
    for (gint64 i = moved->n_hops - 1; i > 0; i--) {
        if (!vm_hop_is_heard(moved->knots + i))
            continue;
        float state = 0;
        for (gint64 s = (i - 1) * moved->hop; s < (i + 1) * moved->hop; s++) {
            low[s] = state + share * (moved->wet[s] - state);
            state = 2 * low[s] - state;
        }
    }
    return low;
}

/* Scales `part` of the wet sound, which may be all of it, by the gain that the whole needs. */
static void scale(const VmMoved *moved, const float *dry, const float *part, float limit)
{
    g_autofree float *wet = measure(moved, moved->wet);
    for (gint64 i = HALF_WINDOW; i < moved->n_hops - HALF_WINDOW; i++) {
        if (!vm_hop_is_heard(moved->knots + i))
            continue;
        const float first = find_gain(dry + i, wet + i, limit);
        const float slope =
            (find_gain(dry + i + 1, wet + i + 1, limit) - first) / (float)moved->hop;
        float *samples = moved->wet + i * moved->hop;
        const float *scaled = part + i * moved->hop;
        for (int s = 0; s < moved->hop; s++)
            samples[s] = (samples[s] - scaled[s]) + (first + slope * (float)s) * scaled[s];
    }
}

void vm_loudness_restore(const VmMoved *moved)
{
    g_autofree float *dry = measure(moved, moved->dry);
    g_autofree float *low = find_low_band(moved);
    scale(moved, dry, low, MAX_LOW_GAIN);
    scale(moved, dry, moved->wet, G_MAXFLOAT);
    /* A gain that changes within its own window falls short, as it does around a sudden peak. */
    scale(moved, dry, moved->wet, G_MAXFLOAT);
}
