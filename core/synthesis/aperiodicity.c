/* From period to period a true harmonic's phase moves evenly, even while the pitch glides or the
 * level swells, and the phase of noise does not. So noise is measured by the phase's second
 * difference (after Degottex and Erro 2014). */
#include "core/synthesis/aperiodicity.h"

#include "core/synthesis/bands.h"

#include <math.h>

/* A period that is labelled voiced must sound so, whatever the recording holds: the share of noise
 * is capped, by a line that rises with frequency. */
#define CAP_AT_0_HZ 0.05
#define CAP_PER_HZ 0.0002
#define MAX_CAP 0.9
#define CURVATURE 0.5
#define LOWEST_SHARE 0.3
#define GAIN 0.5

void vm_aperiodicity(const VmHarmonics *before, const VmHarmonics *own, const VmHarmonics *after,
                     int rate_hz, float *shares)
{
    const int n = MIN(own->n, MIN(before->n, after->n));
    g_autofree float *powers = g_new0(float, 2 * (gsize)n);
    float *noises = powers + n;
    const float cap_step = (float)(CAP_PER_HZ * own->step * rate_hz);
    for (int i = 1; i < n; i++) {
        const float complex rising = vm_multiply(own->values[i], conjf(before->values[i]));
        const float complex falling = vm_multiply(after->values[i], conjf(own->values[i]));
        const double cross =
            (double)crealf(rising) * crealf(falling) + (double)cimagf(rising) * cimagf(falling);
        const double norm =
            ((double)crealf(rising) * crealf(rising) + (double)cimagf(rising) * cimagf(rising)) *
            ((double)crealf(falling) * crealf(falling) + (double)cimagf(falling) * cimagf(falling));
        const float disorder = 1 - (float)(cross / sqrt(norm + G_MINDOUBLE));
        powers[i] = vm_power(own->values[i]);
        noises[i] = powers[i] * disorder;
    }
    float band_powers[VM_N_BANDS];
    float caps[VM_N_BANDS];
    vm_bands_gather(powers, n, 1, band_powers);
    vm_bands_gather(noises, n, 1, shares);
    for (int i = 1; i < n; i++)
        noises[i] = powers[i] * MIN((float)CAP_AT_0_HZ + cap_step * (float)i, (float)MAX_CAP);
    vm_bands_gather(noises, n, 1, caps);
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float d = shares[band] / (band_powers[band] + G_MINFLOAT);
        const float share = d * (float)(GAIN + CURVATURE * d);
        shares[band] = CLAMP(share, 0, caps[band] / (band_powers[band] + G_MINFLOAT));
    }
    vm_bands_fill_gaps(band_powers, shares);
    shares[0] = shares[1] * (float)LOWEST_SHARE;
}
