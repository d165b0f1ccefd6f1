#include "core/composition/source.h"
#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"
#include "core/dsp/noise.h"
#include "core/dsp/taper.h"
#include "core/synthesis/excitations/generators.h"

#define HOP_S 0.02
/* Whitening stops this far under the source's level: below it there is only the recording's noise.
 */
#define NOISE_SHARE 1e-7
/* A source is brought to unit power, but a pause in it is raised by no more than 40 dB. */
#define QUIETEST_POWER 1e-4F

/* Fits a[VM_MAX_WHITENING + 1] to x[n]. The last section of a fractional order is faded in. */
static void fit_whitener(const float *x, const float *window, int n, double order, double *a)
{
    const int n_sections = (int)ceil(order);
    double r[VM_MAX_WHITENING + 1] = {0};
    for (int lag = 0; lag <= n_sections; lag++)
        for (int i = lag; i < n; i++)
            r[lag] += (double)(x[i] * window[i]) * (x[i - lag] * window[i - lag]);
    r[0] *= 1 + NOISE_SHARE;
    float reflection[VM_MAX_WHITENING] = {0};
    vm_lpc_from_autocorrelation(r, n_sections, reflection);
    if (n_sections > 0)
        reflection[n_sections - 1] *= (float)(order - (n_sections - 1));
    vm_lpc_to_direct(reflection, n_sections, a);
}

/* Adds one window of the source, whitened and at unit power, to out[length of span]. */
static void add_whitened(const VmTreatment *treatment, VmSpan under, const float *window,
                         VmSpan span, float *out)
{
    const int n = (int)vm_span_length(under);
    g_autofree float *buffer = g_new(float, VM_MAX_WHITENING + 3 * (gsize)n);
    float *x = buffer + VM_MAX_WHITENING;
    float *white = x + n;
    float *weighted = white + n;
    vm_source_read(treatment->source, (VmSpan){under.start - VM_MAX_WHITENING, under.end}, buffer);

    const double origin = vm_treatment_to_origin(treatment, (double)(under.start + under.end) / 2);
    const double order = vm_curves_at(treatment->curves, VM_CURVE_WHITEN,
                                      origin / treatment->source->sound->rate_hz);
    double a[VM_MAX_WHITENING + 1];
    fit_whitener(x, window, n, order, a);
    const int n_sections = (int)ceil(order);
    float power = 0;
    for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int lag = 0; lag <= n_sections; lag++)
            sum += a[lag] * x[i - lag];
        white[i] = (float)sum;
        weighted[i] = white[i] * window[i];
        power += x[i] * x[i] * window[i] * 2 / (float)n;
    }

    const float white_power = vm_dot(white, weighted, n) * 2 / (float)n;
    const float gain = sqrtf(MIN(power / QUIETEST_POWER, 1) / (white_power + G_MINFLOAT));
    const VmSpan inside = vm_span_intersect(under, span);
    for (gint64 i = inside.start; i < inside.end; i++)
        out[i - span.start] += gain * weighted[i - under.start];
}

static float *whiten(const VmTreatment *treatment, VmSpan span)
{
    const int hop = (int)(HOP_S * treatment->source->sound->rate_hz);
    g_autofree float *window = g_new(float, 2 * (gsize)hop);
    vm_taper_fill(vm_taper_around(0, hop), window);
    float *white = g_new0(float, vm_span_length(span));
    for (gint64 centre = (span.start / hop - 1) * hop; centre - hop < span.end; centre += hop)
        add_whitened(treatment, (VmSpan){centre - hop, centre + hop}, window, span, white);
    return white;
}

typedef struct {
    float source;
    float noise;
} Gains;

static Gains gains_of(const VmFrame *frame, VmUnvoiced unvoiced)
{
    if (frame->label == VM_LABEL_UNVOICED && unvoiced == VM_UNVOICED_NOISE)
        return (Gains){0, frame->level};
    return (Gains){frame->level, 0};
}

void vm_excite_source(const VmMethod *method, const VmTreatment *treatment, const VmFrames *frames,
                      VmSpan span, float *out)
{
    g_autofree float *source = whiten(treatment, span);
    g_autofree float *noise = g_new(float, vm_span_length(span));
    vm_noise_gaussian(span, noise);
    for (int i = 0; i + 1 < frames->n; i++) {
        const Gains from = gains_of(&frames->at[i], treatment->unvoiced);
        const Gains to = gains_of(&frames->at[i + 1], treatment->unvoiced);
        const VmSpan between = {(gint64)ceil(vm_frame_centre(&frames->at[i])),
                                (gint64)ceil(vm_frame_centre(&frames->at[i + 1]))};
        const VmSpan inside = vm_span_intersect(between, span);
        for (gint64 s = inside.start; s < inside.end; s++) {
            const float along = (float)(s - between.start) / (float)vm_span_length(between);
            const gint64 at = s - span.start;
            out[at] += source[at] * (from.source + along * (to.source - from.source)) +
                       noise[at] * (from.noise + along * (to.noise - from.noise));
        }
    }
}
