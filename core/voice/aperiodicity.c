/* From period to period a true harmonic's phase moves evenly, even while the pitch glides or the
 * level swells, and the phase of noise does not. So noise is measured by the second difference of
 * the phase. */
#include "core/voice/aperiodicity.h"

#include "core/dsp/kernels.h"
#include "core/filters/bands.h"

#include <math.h>

/* A period that is labelled voiced must sound so, whatever the recording holds. The share of noise
 * is capped, by a line that rises with frequency. */
#define MIN_CAP 0.002F
#define CAP_RISES_FROM_HZ 700.0F
#define CAP_PER_HZ 0.0002F
#define MAX_CAP 0.9F
/* From disorder to the share of noise. A little noise is mostly there already, in how the pulses
 * differ from one another. */
#define SHARE_SLOPE 0.3F
#define SHARE_CURVATURE 0.5F
/* Where the lowest harmonics are no steadier than noise, as in a hiss labelled V, they cannot carry
 * the pitch. The whole period then has at most this share of noise. */
#define HISS_CAP 0.2F
#define UNSTEADY 0.6F
#define STEADY 0.9F
#define N_CARRYING_HARMONICS 2

#define N_LOW_HARMONICS 4

static inline float complex direction(float complex z)
{
    return z * (1 / (sqrtf(vm_power(z)) + 1e-18F));
}

/* The cosine of the second difference of a harmonic's phase. */
static inline float steadiness(VmNeighbours period, int index)
{
    const float complex own = direction(period.own->values[index]);
    const float complex around = vm_multiply(direction(period.before->values[index]),
                                             direction(period.after->values[index]));
    return crealf(vm_multiply(vm_multiply(own, own), conjf(around)));
}

static int count_shared(VmNeighbours period)
{
    return MIN(period.own->n, MIN(period.before->n, period.after->n));
}

static void keep_pitch_audible(const float *powers, const float *disorders, int n,
                               const float *band_powers, float *shares)
{
    const int n_low = MIN(N_CARRYING_HARMONICS + 1, n);
    const float steady = 1 - vm_sum(disorders, n_low) / (vm_sum(powers, n_low) + G_MINFLOAT);
    const float trust = CLAMP((steady - UNSTEADY) / (STEADY - UNSTEADY), 0, 1);
    const float most = (HISS_CAP + (1 - HISS_CAP) * trust) * vm_sum(band_powers, VM_N_BANDS);
    const float noise = vm_dot(band_powers, shares, VM_N_BANDS);
    for (int band = 0; noise > most && band < VM_N_BANDS; band++)
        shares[band] *= most / noise;
}

VM_WIDE_LOOPS void vm_aperiodicity(VmNeighbours period, int rate_hz, float *shares)
{
    const int n = count_shared(period);
    g_autofree float *powers = g_new0(float, 2 * (gsize)n);
    float *disorders = powers + n;
    for (int i = 1; i < n; i++) {
        powers[i] = vm_power(period.own->values[i]);
        disorders[i] = powers[i] * (1 - steadiness(period, i));
    }
    float band_powers[VM_N_BANDS];
    vm_bands_gather(powers, n, 1, band_powers);
    vm_bands_gather(disorders, n, 1, shares);

    const float pitch_hz = (float)(period.own->step * rate_hz);
    float harmonic = 0;
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float disorder = MAX(shares[band], 0) / (band_powers[band] + G_MINFLOAT);
        const float cap = CAP_PER_HZ * (harmonic * pitch_hz - CAP_RISES_FROM_HZ);
        shares[band] = MIN(disorder * (SHARE_SLOPE + SHARE_CURVATURE * disorder),
                           CLAMP(cap, MIN_CAP, MAX_CAP));
        harmonic = vm_bands_next(harmonic);
    }
    keep_pitch_audible(powers, disorders, n, band_powers, shares);
    vm_bands_fill_gaps(band_powers, shares);
}

float vm_low_periodicity(VmNeighbours period)
{
    float steady = 0;
    float all = G_MINFLOAT;
    for (int i = 1; i < count_shared(period); i++) {
        const float power = vm_power(period.own->values[i]);
        all += power;
        if (i <= N_LOW_HARMONICS)
            steady += power * steadiness(period, i);
    }
    return steady / all;
}
