#include "core/synthesis/excitation-coloured.h"

#include "core/dsp/fft.h"
#include "core/dsp/noise.h"
#include "core/dsp/response.h"
#include "core/dsp/window.h"

#include <string.h>

#define EVENNESS 0.9
#define PULSE_RISES_TO 1.0
#define PADDING 1.2
/* Under the first harmonic there is nothing to sound, and only a swell or a fade would thump. */
#define PULSE_RISES_FROM 0.0

typedef struct {
    VmFft *fft;
    gint64 start; /* of its samples */
    float *gains; /* [fft->n_bins], for scratch */
} Grain;

static double bin_step(const Grain *grain, const VmFrame *frame)
{
    return 1 / (grain->fft->size * (double)frame->colour.spacing);
}

/* Noise fades from one frame's centre to the next frame's, and stops short at silence. */
static VmWindow noise_window(const VmFrame *frame)
{
    const double centre = vm_frame_centre(frame);
    return (VmWindow){MAX(vm_frame_centre(frame - 1), centre - 2 * frame->length), centre,
                      MIN(vm_frame_centre(frame + 1), centre + 2 * frame->length)};
}

/* A short burst of noise has chance peaks and holes. Each band is scaled by the energy that it
 * really has, so that it gets the energy that it should. */
static void make_noise(Grain *grain, const VmFrame *frame, VmWindow window)
{
    VmFft *fft = grain->fft;
    const VmSpan span = vm_window_span(window);
    const int n = (int)vm_span_length(span);
    g_autofree float *weights = g_new(float, n);
    float *noise = fft->samples + (span.start - grain->start);
    memset(fft->samples, 0, fft->size * sizeof *fft->samples);
    vm_noise_gaussian(span, noise);
    vm_window_fill(window, weights);
    for (int i = 0; i < n; i++)
        noise[i] *= weights[i];
    vm_fft_forward(fft);

    const double step = bin_step(grain, frame);
    float expected[VM_N_BANDS];
    float bands[VM_N_BANDS];
    for (int i = 0; i < fft->n_bins; i++)
        grain->gains[i] = (float)(0.375 * (window.end - window.start));
    vm_bands_gather(grain->gains, fft->n_bins, step, expected);
    for (int i = 0; i < fft->n_bins; i++)
        grain->gains[i] = vm_power(fft->bins[i]);
    vm_bands_gather(grain->gains, fft->n_bins, step, bands);
    const float evenness = (float)EVENNESS;
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float found = evenness * bands[band] + (1 - evenness) * expected[band];
        bands[band] = frame->level * frame->colour.noise[band] *
                      (found > 0 ? sqrtf(expected[band] / found) : 1);
    }
    vm_bands_spread(bands, fft->n_bins, step, grain->gains);
    for (int i = 0; i < fft->n_bins; i++)
        fft->bins[i] *= grain->gains[i];
}

static void add_pulse(Grain *grain, const VmFrame *frame, float polarity)
{
    VmFft *fft = grain->fft;
    vm_bands_spread(frame->colour.tone, fft->n_bins, bin_step(grain, frame), grain->gains);
    const float bins_to_first = (float)(fft->size / frame->length);
    for (int i = 0; (float)i < bins_to_first && i < fft->n_bins; i++)
        grain->gains[i] *= vm_rise(((float)i / bins_to_first - (float)PULSE_RISES_FROM) /
                                   (float)(PULSE_RISES_TO - PULSE_RISES_FROM));
    grain->gains[fft->n_bins - 1] = 0;

    const double delay = frame->start - (double)grain->start;
    g_autoptr(VmCircle) turns = vm_circle_new(-2 * G_PI * delay / fft->size, fft->n_bins);
    const float height = polarity * frame->level * (float)sqrt(frame->length);
    for (int i = 0; i < fft->n_bins; i++)
        fft->bins[i] +=
            height * grain->gains[i] * CMPLXF((float)turns->cos[i], (float)turns->sin[i]);
}

static void add_grain(const VmFrame *frame, float polarity, VmFftCache *ffts, VmSpan span,
                      float *out)
{
    const VmWindow window = noise_window(frame);
    const gboolean voiced = frame->label == VM_LABEL_VOICED;
    const double middle = voiced ? frame->start : window.peak;
    const double reach =
        MAX(MAX(middle - window.start, window.end - middle), PADDING * frame->length);
    Grain grain = {.fft = vm_fft_cache_get(ffts, 2 * reach + 4)};
    grain.start = llround(middle) - grain.fft->size / 2;
    const VmSpan near = {(gint64)ceil(frame[-2].start), (gint64)ceil(frame[2].start)};
    const VmSpan inside = vm_span_intersect(vm_span_intersect(span, near),
                                            (VmSpan){grain.start, grain.start + grain.fft->size});
    if (vm_span_is_empty(inside))
        return;

    g_autofree float *gains = g_new(float, grain.fft->n_bins);
    grain.gains = gains;
    make_noise(&grain, frame, window);
    if (voiced)
        add_pulse(&grain, frame, polarity);
    vm_fft_inverse(grain.fft);
    const float scale = 1 / (float)grain.fft->size;
    for (gint64 i = inside.start; i < inside.end; i++)
        out[i - span.start] += scale * grain.fft->samples[i - grain.start];
}

void vm_excite_coloured(const VmFrames *frames, float polarity, VmSpan span, float *out)
{
    VmFftCache ffts = {0};
    for (int i = 2; i + 2 < frames->n; i++)
        if (frames->at[i].label != VM_LABEL_SILENT)
            add_grain(&frames->at[i], polarity, &ffts, span, out);
    vm_fft_cache_clear(&ffts);
}
