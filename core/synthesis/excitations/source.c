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

/* Adds one window of the source, whitened and at unit power, to out[length of span]. `x` has its
 * samples, after VM_MAX_WHITENING of those before. */
static void add_whitened(const float *x, double order, VmSpan under, const float *window,
                         VmSpan span, float *out)
{
    const int n = (int)vm_span_length(under);
    g_autofree float *white = g_new(float, n);
    g_autofree float *weighted = g_new0(float, n);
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

static float *whiten(const VmFeed *feed, VmSpan span)
{
    const int hop = (int)(HOP_S * feed->rate_hz);
    g_autofree float *window = g_new(float, 2 * (gsize)hop);
    vm_taper_fill(vm_taper_around(0, hop), window);
    const gint64 first = (span.start / hop - 1) * hop;
    const VmSpan read = {first - hop - VM_MAX_WHITENING, span.end + 2L * hop};
    g_autofree float *x = g_new(float, vm_span_length(read));
    feed->read(feed->data, read, x);
    float *white = g_new0(float, vm_span_length(span));
    for (gint64 centre = first; centre - hop < span.end; centre += hop)
        add_whitened(x + (centre - hop - read.start),
                     feed->find_whitening(feed->data, (double)centre),
                     (VmSpan){centre - hop, centre + hop}, window, span, white);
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

void vm_excite_fed(const VmFeed *feed, VmUnvoiced unvoiced, const VmFrames *frames, VmSpan span,
                   float *out)
{
    g_autofree float *source = whiten(feed, span);
    g_autofree float *noise = g_new(float, vm_span_length(span));
    vm_noise_gaussian(span, noise);
    for (int i = 0; i + 1 < frames->n; i++) {
        const Gains from = gains_of(&frames->at[i], unvoiced);
        const Gains to = gains_of(&frames->at[i + 1], unvoiced);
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

static void read_on(gconstpointer treatment, VmSpan span, float *out)
{
    vm_source_read(((const VmTreatment *)treatment)->source, span, out);
}

static double find_whitening(gconstpointer data, double position)
{
    const VmTreatment *treatment = data;
    return vm_curves_at(treatment->curves, VM_CURVE_WHITEN,
                        vm_treatment_to_origin(treatment, position) /
                            treatment->source->sound->rate_hz);
}

void vm_excite_source(const VmMethod *method, const VmTreatment *treatment, const VmFrames *frames,
                      VmSpan span, float *out)
{
    const VmFeed feed = {read_on, find_whitening, treatment, method->filter.rate_hz};
    vm_excite_fed(&feed, treatment->unvoiced, frames, span, out);
}
