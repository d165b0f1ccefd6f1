#include "core/filters/kautz-fit.h"

#include "core/dsp/kautz-poles.h"
#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"
#include "core/dsp/taper.h"
#include "core/dsp/warped.h"

/* The response fades in over this share of a period before the mark, as the last one fades out. */
#define LEAD_SHARE 0.15
#define SINC_REACH 8
/* Between these correlations with a neighbour, a period's own shape takes over from the all-pole
 * response. Otherwise hiss labelled V would come back as hiss, and hide the mistake. */
#define UNLIKE 0.4F
#define ALIKE 0.7F
#define NEGLIGIBLE_SHARE 0.001F
#define RING_S 0.02
/* The search follows the whole period up to about 5 kHz, and its first part above that. */
#define TERMS_PER_S 40000.0

/* Fills out[n] with the sound from a position between samples. */
static void read_between(const VmSound *sound, double start, int n, double *out)
{
    const gint64 first = (gint64)floor(start) - SINC_REACH + 1;
    float taps[2 * SINC_REACH];
    for (int i = 0; i < 2 * SINC_REACH; i++) {
        const double x = (double)(first + i) - start;
        const double sinc = x == 0 ? 1 : sin(G_PI * x) / (G_PI * x);
        taps[i] = (float)sinc * vm_rise(1 - (float)fabs(x) / SINC_REACH);
    }
    g_autofree float *samples = g_new(float, n + 2 * SINC_REACH);
    vm_sound_read(sound, (VmSpan){first, first + n + 2 * SINC_REACH}, samples);
    for (int i = 0; i < n; i++)
        out[i] = vm_dot(samples + i, taps, G_N_ELEMENTS(taps));
}

static double correlate(const double *a, const double *b, int n)
{
    double sums[2] = {0};
    double products[3] = {0};
    for (int i = 0; i < n; i++) {
        sums[0] += a[i];
        sums[1] += b[i];
        products[0] += a[i] * a[i];
        products[1] += b[i] * b[i];
        products[2] += a[i] * b[i];
    }
    const double energies =
        (products[0] - sums[0] * sums[0] / n) * (products[1] - sums[1] * sums[1] / n);
    return energies > 0 ? (products[2] - sums[0] * sums[1] / n) / sqrt(energies) : 0;
}

/* From 0 to 1: how far period[n], which begins at `start`, is like the one before or after. */
static float find_likeness(const VmSound *sound, double start, double length, const double *period,
                           int n)
{
    g_autofree double *other = g_new0(double, n);
    double best = 0;
    for (int side = -1; side <= 1; side += 2) {
        read_between(sound, start + side * length, n, other);
        best = fmax(best, correlate(period, other, n));
    }
    return vm_rise(((float)best - UNLIKE) / (ALIKE - UNLIKE));
}

/* Fades period[n] at both ends, takes out its mean, and returns its energy before the fades. */
static double cut_out(double *period, int n, double length, int lead)
{
    g_autofree float *weights = g_new(float, n);
    double sum = 0;
    for (int i = 0; i < n; i++) {
        weights[i] = vm_rise((float)(i + 1) / (float)(lead + 1)) *
                     vm_rise((float)(length + lead - i) / (float)(lead + 1));
        sum += weights[i] * period[i];
    }
    double energy = 0;
    for (int i = 0; i < n; i++) {
        const double centred = period[i] - sum / length;
        energy += weights[i] * centred * centred;
        period[i] = weights[i] * centred;
    }
    return energy;
}

static void normalise(float *coefficients, int order)
{
    float *weights = coefficients + order;
    double energy = 0;
    for (int m = 0; m < order; m++)
        energy += (double)weights[m] * weights[m];
    const double scale = energy > G_MINFLOAT ? 1 / sqrt(energy) : 0;
    for (int m = 0; m < order; m++)
        weights[m] = (float)(scale * weights[m]);
}

/* Sets the frame's level, and fills reflection[order]. */
static void fit_all_pole(const VmFilter *filter, const VmSound *sound, VmFrame *frame,
                         float *reflection)
{
    VmFrame fitted = *frame;
    fitted.filter = reflection;
    vm_model_warped.fit_period(filter, sound, &fitted);
    frame->level = fitted.level;
}

static void ring_all_pole(const VmFilter *filter, const float *reflection, double *response, int n)
{
    vm_warped_ring(reflection, filter->order, vm_warp_for_rate(filter->rate_hz), filter->leak, n,
                   response);
}

/* A warped filter is a Kautz filter with the same poles. */
static void convert_all_pole(const VmFilter *filter, const float *reflection, float *coefficients)
{
    const int n = (int)(RING_S * filter->rate_hz);
    g_autofree double *response = g_new(double, n);
    ring_all_pole(filter, reflection, response, n);

    double a[VM_MAX_KAUTZ_ORDER + 1];
    VmRootPair pairs[VM_MAX_KAUTZ_ORDER / 2];
    vm_lpc_to_direct(reflection, filter->order, a);
    if (vm_kautz_unwarp_poles(a, filter->order, vm_warp_for_rate(filter->rate_hz), pairs)) {
        for (int i = 0; i < vm_count_pairs(filter->order); i++)
            pairs[i] = (VmRootPair){filter->leak * pairs[i].first, filter->leak * pairs[i].second};
        vm_kautz_set_poles(coefficients, filter->order, pairs, filter->leak);
    }
    vm_kautz_fit_weights(coefficients, filter->order, response, n);
    normalise(coefficients, filter->order);
}

static void fit_noise(const VmFilter *filter, const VmSound *sound, VmFrame *frame)
{
    float reflection[VM_MAX_KAUTZ_ORDER];
    fit_all_pole(filter, sound, frame, reflection);
    convert_all_pole(filter, reflection, frame->filter);
}

void vm_kautz_fit_spectrum(const VmFilter *filter, const VmSpectrum *spectrum, float *coefficients)
{
    float reflection[VM_MAX_KAUTZ_ORDER];
    vm_model_warped.fit_spectrum(filter, spectrum, reflection);
    convert_all_pole(filter, reflection, coefficients);
}

static void fit_shape(const VmFilter *filter, VmFrame *frame, const double *response, int n)
{
    const int order = filter->order;
    const int n_terms = order + (int)(n * fmin(TERMS_PER_S / filter->rate_hz, 2));
    VmRootPair pairs[VM_MAX_KAUTZ_ORDER / 2];
    if (vm_kautz_find_poles(response, n, order, vm_warp_for_rate(filter->rate_hz), n_terms, pairs))
        vm_kautz_set_poles(frame->filter, order, pairs, filter->leak);
    vm_kautz_fit_weights(frame->filter, order, response, n);
    vm_kautz_pin_start(frame->filter, order, response[0]); /* A step there would buzz. */
    normalise(frame->filter, order);
}

/* Mixes the all-pole response into response[n], where it begins after the lead. */
static void mix_in_all_pole(const VmFilter *filter, const VmSound *sound, VmFrame *frame,
                            float share, double *response, int n, int lead)
{
    g_autofree double *plain = g_new0(double, n);
    float reflection[VM_MAX_KAUTZ_ORDER];
    fit_all_pole(filter, sound, frame, reflection);
    ring_all_pole(filter, reflection, plain + lead, n - lead);
    const double height = frame->level * sqrt(frame->length);
    for (int i = 0; i < n; i++)
        response[i] += share * (height * plain[i] - response[i]);
}

void vm_kautz_fit_period(const VmFilter *filter, const VmSound *sound, VmFrame *frame)
{
    const int lead = MIN((int)lround(LEAD_SHARE * frame->length), filter->blocks.ahead);
    const int n = (int)ceil(frame->length) + lead;
    const double start = frame->start - lead;
    g_autofree double *response = g_new0(double, n);
    read_between(sound, start, n, response);
    const float likeness = frame->label == VM_LABEL_VOICED
                               ? find_likeness(sound, start, frame->length, response, n)
                               : 0;
    if (likeness < NEGLIGIBLE_SHARE) {
        fit_noise(filter, sound, frame);
        return;
    }

    const double energy = cut_out(response, n, frame->length, lead);
    for (int i = 0; i < n; i++)
        response[i] *= filter->polarity; /* which the impulse has too */
    if (likeness < 1 - NEGLIGIBLE_SHARE)
        mix_in_all_pole(filter, sound, frame, 1 - likeness, response, n, lead);
    fit_shape(filter, frame, response, n);
    frame->filter[vm_kautz_lead_index(filter->order)] = (float)lead;
    frame->level = (float)sqrt(energy / frame->length);
}
