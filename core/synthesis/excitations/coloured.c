#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"
#include "core/dsp/noise.h"
#include "core/dsp/response.h"
#include "core/dsp/taper.h"
#include "core/synthesis/excitations/generators.h"
#include "core/voice/pulse-shape.h"

#include <string.h>

typedef struct {
    float polarity;      /* +1 or −1 */
    gboolean is_glottal; /* with the phases of a glottal pulse, not those of an impulse */
} PulseShape;

typedef struct {
    const VmFrame *frame;
    VmFft *fft;
    gint64 start; /* of its samples */
    float *gains; /* [fft->n_bins], for scratch */
} Grain;

static void spread_bands(const Grain *grain, const float *bands)
{
    const double step = 1 / (grain->fft->size * (double)grain->frame->colour.spacing);
    vm_bands_spread(bands, grain->fft->n_bins, step, grain->gains);
}

/* Noise fades from one frame's centre to the next frame's. */
static VmTaper noise_window(const VmFrame *frame)
{
    const double centre = vm_frame_centre(frame);
    return (VmTaper){MAX(vm_frame_centre(frame - 1), centre - 2 * frame->length), centre,
                     MIN(vm_frame_centre(frame + 1), centre + 2 * frame->length)};
}

VM_WIDE_LOOPS static void make_noise(const Grain *grain, VmTaper window)
{
    VmFft *fft = grain->fft;
    const VmSpan span = vm_taper_span(window);
    const int n = (int)vm_span_length(span);
    g_autofree float *weights = g_new(float, n);
    float *noise = fft->samples + (span.start - grain->start);
    memset(fft->samples, 0, fft->size * sizeof *fft->samples);
    vm_noise_gaussian(span, noise);
    vm_taper_fill(window, weights);
    for (int i = 0; i < n; i++)
        noise[i] *= weights[i];
    vm_fft_forward(fft);

    spread_bands(grain, grain->frame->colour.noise);
    for (int i = 0; i < fft->n_bins; i++)
        fft->bins[i] *= grain->gains[i];
}

static inline void turn_bin(VmCircle *pulse, int bin, float complex turn)
{
    const float complex value =
        vm_multiply(turn, vm_complex((float)pulse->cos[bin], (float)pulse->sin[bin]));
    pulse->cos[bin] = crealf(value);
    pulse->sin[bin] = cimagf(value);
}

/* Turns the lowest harmonics by the colour's phases and the frame's shape, and fades the pulse out
 * towards 0 Hz, where a change of level would only thump. */
static void shape_low_end(const Grain *grain, VmCircle *pulse)
{
    const VmShape *shape = &grain->frame->shape;
    const int n_turned = MAX(shape->n, VM_N_STEADIED);
    float complex turns[VM_N_SHAPED + 2];
    turns[0] = 0;
    turns[n_turned + 1] = 1;
    for (int h = 1; h <= n_turned; h++) {
        const float phase = h <= VM_N_STEADIED ? grain->frame->colour.phases[h - 1] : 0;
        turns[h] = phase == 0 ? 1 : cexpf(I * phase);
        if (h <= shape->n)
            turns[h] = vm_multiply(turns[h], shape->turns[h - 1]);
    }
    const float harmonics_per_bin = (float)(grain->frame->length / grain->fft->size);
    for (int i = 0; i < pulse->n; i++) {
        const float harmonic = (float)i * harmonics_per_bin;
        const int below = (int)harmonic;
        if (below > n_turned)
            break;
        const float complex turn =
            turns[below] + vm_rise(harmonic - (float)below) * (turns[below + 1] - turns[below]);
        turn_bin(pulse, i, turn);
    }
}

VM_WIDE_LOOPS static void open_glottis(const Grain *grain, VmCircle *pulse)
{
    const float harmonics_per_bin = (float)(grain->frame->length / grain->fft->size);
    for (int i = 0; i < pulse->n; i++)
        turn_bin(pulse, i, vm_glottal_turn((float)i * harmonics_per_bin));
}

VM_WIDE_LOOPS static void add_pulse(const Grain *grain, PulseShape shape)
{
    VmFft *fft = grain->fft;
    const VmFrame *frame = grain->frame;
    const double delay = frame->start - (double)grain->start;
    g_autoptr(VmCircle) pulse = vm_circle_new(-2 * G_PI * delay / fft->size, fft->n_bins);
    shape_low_end(grain, pulse);
    if (shape.is_glottal)
        open_glottis(grain, pulse);
    spread_bands(grain, frame->colour.tone);
    const float height = shape.polarity * (float)sqrt(frame->length);
    for (int i = 0; i < fft->n_bins - 1; i++)
        fft->bins[i] +=
            height * grain->gains[i] * vm_complex((float)pulse->cos[i], (float)pulse->sin[i]);
}

VM_WIDE_LOOPS static void add_grain(const VmFrame *frame, PulseShape shape, VmFftCache *ffts,
                                    VmSpan span, float *out)
{
    const VmTaper window = noise_window(frame);
    const gboolean voiced = frame->label == VM_LABEL_VOICED;
    const double middle = voiced ? frame->start : window.peak;
    const double reach = MAX(MAX(middle - window.start, window.end - middle), frame->length);
    Grain grain = {.frame = frame, .fft = vm_fft_cache_get(ffts, 2 * reach + 4)};
    grain.start = llround(middle) - grain.fft->size / 2;
    const VmSpan whole = {grain.start, grain.start + grain.fft->size};
    const VmSpan near = {(gint64)ceil(frame[-2].start), (gint64)ceil(frame[2].start)};
    const VmSpan inside = vm_span_intersect(span, vm_span_intersect(whole, near));
    if (vm_span_is_empty(inside))
        return;

    g_autofree float *gains = g_new(float, grain.fft->n_bins);
    grain.gains = gains;
    make_noise(&grain, window);
    if (voiced)
        add_pulse(&grain, shape);
    vm_fft_inverse(grain.fft);
    const float scale = frame->level / (float)grain.fft->size;
    for (gint64 i = inside.start; i < inside.end; i++)
        out[i - span.start] += scale * grain.fft->samples[i - grain.start];
}

void vm_excite_coloured(const VmMethod *method, const VmTreatment *treatment,
                        const VmFrames *frames, VmSpan span, float *out)
{
    const PulseShape shape = {method->filter.polarity, vm_method_has_natural_pulse(method)};
    VmFftCache ffts = {0};
    for (int i = 2; i + 2 < frames->n; i++)
        if (frames->at[i].label != VM_LABEL_SILENT)
            add_grain(&frames->at[i], shape, &ffts, span, out);
    vm_fft_cache_clear(&ffts);
}
