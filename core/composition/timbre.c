#include "core/composition/timbre.h"

/* A filter is sampled this finely, against its narrowest resonance, before it is shifted. */
#define POINTS_PER_BANDWIDTH 1.5
#define FULL_WHITENING 12.0
#define MAX_POINTS 8192
/* A whisper has none of the strong low harmonics of the voice. */
#define WHISPER_CUTOFF_HZ 450.0F

static double curve_at(const VmMethod *method, const VmTreatment *treatment, VmCurveKind kind,
                       double origin)
{
    return vm_curves_at(treatment->curves, kind, origin / method->filter.rate_hz);
}

double vm_timbre_get_formant_ratio(const VmMethod *method, const VmTreatment *treatment,
                                   double origin)
{
    return exp2(curve_at(method, treatment, VM_CURVE_FORMANT, origin) / 12);
}

double vm_timbre_get_depth_share(const VmMethod *method, const VmTreatment *treatment,
                                 double origin)
{
    return MIN(curve_at(method, treatment, VM_CURVE_DEPTH, origin) / method->filter.order, 1);
}

double vm_timbre_get_likeness(const VmMethod *method, const VmTreatment *treatment, double origin)
{
    const double whitened =
        treatment->source
            ? MIN(curve_at(method, treatment, VM_CURVE_WHITEN, origin) / FULL_WHITENING, 1)
            : 1;
    return whitened * pow(vm_timbre_get_depth_share(method, treatment, origin) *
                              (1 - curve_at(method, treatment, VM_CURVE_WHISPER, origin)),
                          4);
}

/* Fits the filter anew to its own response on a scaled axis, held level past the old top. The
 * response is taken with half the leak, which will act on the new filter again. */
static void shift_formants(const VmFilter *filter, double ratio, VmFrame *frame)
{
    VmFilter sharper = *filter;
    sharper.leak = sqrt(filter->leak);
    const double bandwidth = -log(sharper.leak) / G_PI;
    const double step = MIN(MAX(bandwidth / POINTS_PER_BANDWIDTH, 0.5 / MAX_POINTS),
                            filter->model->finest_detail(filter));
    const int n = (int)(0.5 / step) + 1;
    g_autofree float *power = g_new(float, n);
    VmSpectrum old = {MIN((int)(0.5 / step * ratio) + 1, n), step / ratio, power};
    filter->model->respond(&sharper, frame->filter, &old);
    for (int i = old.n; i < n; i++)
        power[i] = power[old.n - 1];
    filter->model->fit_spectrum(filter, &(VmSpectrum){n, step, power}, frame->filter);
    frame->colour.spacing *= (float)ratio;
}

/* The first sections of a lattice are the best filter of their order, so the rest can simply be
 * faded out (Moorer 1979, section 6). A section fades evenly in its log area ratio, which is nearly
 * evenly in decibels. The colour fades to white with them. */
static void reduce_depth(const VmFilter *filter, double share, VmFrame *frame)
{
    const double depth = share * filter->order;
    for (int m = (int)depth; m < filter->order; m++) {
        const double flat =
            m == 0 && filter->model->find_flat ? atanh(filter->model->find_flat(filter)) : 0;
        const double own = atanh((double)frame->filter[m]);
        frame->filter[m] = (float)tanh(flat + MAX(depth - m, 0) * (own - flat));
    }
    VmColour *colour = &frame->colour;
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float amplitude = hypotf(colour->tone[band], colour->noise[band]) + 1e-9F;
        const float gain = powf(amplitude, (float)share - 1);
        colour->tone[band] *= gain;
        colour->noise[band] *= gain;
    }
}

static void whisper(int rate_hz, float share, VmColour *colour)
{
    float harmonic = 0;
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float height = harmonic * colour->spacing * (float)rate_hz / WHISPER_CUTOFF_HZ;
        const float breath = colour->tone[band] * MIN(height * height, 1);
        colour->noise[band] = hypotf(colour->noise[band], sqrtf(share) * breath);
        colour->tone[band] *= sqrtf(1 - share);
        harmonic = vm_bands_next(harmonic);
    }
}

void vm_timbre_apply(const VmMethod *method, const VmTreatment *treatment, VmFrames *frames)
{
    const VmCurve *formant = treatment->curves[VM_CURVE_FORMANT];
    const gboolean shifts = formant && !vm_curve_is(formant, 0);
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        if (frame->label == VM_LABEL_SILENT)
            continue;
        if (shifts)
            shift_formants(&method->filter,
                           vm_timbre_get_formant_ratio(method, treatment, frame->origin), frame);
        const double depth = vm_timbre_get_depth_share(method, treatment, frame->origin);
        if (depth < 1)
            reduce_depth(&method->filter, depth, frame);
        const double whispered = curve_at(method, treatment, VM_CURVE_WHISPER, frame->origin);
        if (whispered > 0 && frame->label == VM_LABEL_VOICED)
            whisper(method->filter.rate_hz, (float)whispered, &frame->colour);
    }
}
