#include "core/voice/envelope.h"

#include "core/dsp/kernels.h"

/* The most that a colour raises a band, as a power: where a filter has a hole, nothing fills it. */
#define MAX_CORRECTION 1e4F
/* A filter that keeps a period's shape has its lowest harmonics right already. It is strong between
 * the harmonics, so raising one that it lacks raises much else. */
#define SHAPE_HARMONICS 3
#define SHAPE_MAX_CORRECTION 4.0F
#define FLOOR_SHARE 1e-12F

/* The densities of the harmonics, over their mean, which is returned. Nothing is known below the
 * first, so the spectrum is taken to be level there. */
VM_WIDE_LOOPS static float find_densities(const VmHarmonics *harmonics, VmSpectrum *spectrum)
{
    for (int i = 1; i < spectrum->n; i++)
        spectrum->power[i] = vm_power(harmonics->values[i]);
    spectrum->power[0] = spectrum->power[1];
    double sum = 0;
    for (int i = 1; i < spectrum->n; i++)
        sum += spectrum->power[i];
    const float mean = (float)(2 * sum * spectrum->step);
    const float scale = mean > G_MINFLOAT ? 1 / mean : 0;
    for (int i = 0; i < spectrum->n; i++)
        spectrum->power[i] = scale * spectrum->power[i] + FLOOR_SHARE;
    return mean;
}

/* Joins the harmonics by straight lines in decibels, so that the filter is fitted to the envelope
 * and cannot settle on single harmonics. */
static void fit_filter(const VmFilter *filter, const VmSpectrum *harmonics, float *coefficients)
{
    int n_parts = 1;
    while (harmonics->step > n_parts * filter->model->finest_detail(filter))
        n_parts *= 2;
    g_autofree float *power = g_new0(float, (gsize)harmonics->n *n_parts + 1);
    const int last = harmonics->n * n_parts;
    for (int i = 0; i <= harmonics->n; i++)
        power[(gsize)i * n_parts] = harmonics->power[MIN(i, harmonics->n - 1)];
    for (int gap = n_parts / 2; gap > 0; gap /= 2)
        for (int i = gap; i < last; i += 2 * gap)
            power[i] = sqrtf(power[i - gap] * power[i + gap]);

    const double step = harmonics->step / n_parts;
    const VmSpectrum envelope = {MIN((int)(0.5 / step), last) + 1, step, power};
    filter->model->fit_spectrum(filter, &envelope, coefficients);
}

/* Fills bands[] with the energy wanted in each, over the energy that the filter gives. */
VM_WIDE_LOOPS static void find_correction(const VmFilter *filter, const float *coefficients,
                                          const VmSpectrum *wanted, float *bands)
{
    g_autofree float *power = g_new(float, wanted->n);
    VmSpectrum given = {wanted->n, wanted->step, power};
    filter->model->respond(filter, coefficients, &given);
    float given_bands[VM_N_BANDS];
    vm_bands_gather(power, wanted->n, 1, given_bands);
    vm_bands_gather(wanted->power, wanted->n, 1, bands);
    for (int band = 0; band < VM_N_BANDS; band++)
        bands[band] = MIN(bands[band] / (given_bands[band] + G_MINFLOAT), MAX_CORRECTION);
    vm_bands_fill_gaps(given_bands, bands);
}

void vm_envelope_fit(const VmFilter *filter, const VmHarmonics *harmonics, VmFrame *frame,
                     float *correction)
{
    g_autofree float *power = g_new0(float, MAX(harmonics->n, 2));
    VmSpectrum spectrum = {harmonics->n, harmonics->step, power};
    frame->level = sqrtf(find_densities(harmonics, &spectrum));
    const gboolean has_shape = filter->model->keeps_shape && frame->other_period == 0;
    if (!has_shape)
        fit_filter(filter, &spectrum, frame->filter);
    find_correction(filter, frame->filter, &spectrum, correction);
    if (has_shape && frame->label == VM_LABEL_VOICED)
        for (int band = 0; band < VM_N_BANDS; band++)
            correction[band] =
                band <= SHAPE_HARMONICS ? 1 : MIN(correction[band], SHAPE_MAX_CORRECTION);
}
