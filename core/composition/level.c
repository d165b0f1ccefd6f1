#include "core/composition/level.h"

/* Up to this pitch the harmonics find the first formant. The gain comes in over the next octave. */
#define SPARSE_HZ 500.0
#define MAX_GAIN 30.0

/* The power of a frame's pulses, for a level of 1, with harmonics this many cycles a sample apart.
 */
static double sum_harmonics(const VmFilter *filter, const VmFrame *frame, double spacing)
{
    const int n = (int)ceil(0.5 / spacing);
    g_autofree float *power = g_new(float, n);
    g_autofree float *gains = g_new(float, n);
    filter->model->respond(filter, frame->filter, &(VmSpectrum){n, spacing, power});
    vm_bands_spread(frame->colour.tone, n, spacing / frame->colour.spacing, gains);
    double sum = G_MINFLOAT;
    for (int h = 1; h < n; h++)
        sum += power[h] * gains[h] * gains[h];
    return 2 * spacing * sum;
}

void vm_level_make_up(const VmMethod *method, VmFrames *frames)
{
    const VmFilter *filter = &method->filter;
    if (method->matches)
        return;
    for (VmFrame *frame = frames->at; frame < frames->at + frames->n; frame++) {
        const double share = MIN(log2(filter->rate_hz / frame->length / SPARSE_HZ), 1);
        if (frame->label != VM_LABEL_VOICED || share <= 0)
            continue;
        /* A fixed frame's filter peaks on the old harmonics, which would overstate its power. */
        const double own =
            method->window > 0 ? filter->model->finest_detail(filter) : frame->colour.spacing;
        const double loss =
            sum_harmonics(filter, frame, own) / sum_harmonics(filter, frame, 1 / frame->length);
        const float gain = (float)MIN(pow(loss, share / 2), MAX_GAIN);
        frame->level *= gain;
        /* Noise is at every frequency, and has lost nothing. */
        for (int band = 0; band < VM_N_BANDS; band++)
            frame->colour.noise[band] /= gain;
    }
}
