#include "core/dsp/kernels.h"
#include "core/dsp/noise.h"
#include "core/dsp/taper.h"
#include "core/synthesis/excitations/generators.h"
#include "core/voice/estimate.h"

/* A period is moved by a fraction of a sample with a windowed sinc of twice this many taps. */
#define SINC_REACH 12
#define CONTEXT_PERIODS 3
/* How far from its origin a frame can read the residual. */
#define REACH_S 0.12

typedef struct {
    const VmMethod *method;
    const VmTreatment *treatment;
    VmSound residual;
    gint64 first; /* the sample of the recording at which the residual starts */
    VmSpan span;
    float *out;
} Work;

static void find_residual(const VmMethod *method, VmSpan span, float *out)
{
    const VmSpan input = vm_blocks_input(method->filter.blocks, span);
    g_autoptr(VmFrames) frames = vm_estimate(method, input, CONTEXT_PERIODS, FALSE);
    g_autofree float *x = g_new(float, vm_span_length(input));
    vm_sound_read(method->voice->sound, input, x);
    method->filter.model->invert(&method->filter, frames, x, span, out);
}

static void read_residual(const Work *work, VmSpan span, gint64 shift, float *out)
{
    shift -= work->first;
    vm_sound_read(&work->residual, (VmSpan){span.start + shift, span.end + shift}, out);
}

/* Fills out[length of span] with the residual `shift` samples later. */
static void read_shifted(const Work *work, VmSpan span, double shift, float *out)
{
    const double whole = floor(shift);
    float taps[2 * SINC_REACH];
    for (int i = 0; i < 2 * SINC_REACH; i++) {
        const double distance = i + 1 - SINC_REACH - (shift - whole);
        const double sinc = fabs(distance) < 1e-9 ? 1 : sin(G_PI * distance) / (G_PI * distance);
        taps[i] = (float)sinc * vm_rise((float)(1 - fabs(distance) / SINC_REACH));
    }
    const VmSpan wide = vm_span_widen(span, SINC_REACH);
    g_autofree float *x = g_new(float, vm_span_length(wide));
    read_residual(work, wide, (gint64)whole, x);
    for (gint64 i = 0; i < vm_span_length(span); i++)
        out[i] = vm_dot(x + i + 1, taps, G_N_ELEMENTS(taps));
}

static float mean_power(const Work *work, VmTaper window)
{
    const VmSpan span = vm_taper_span(window);
    const gsize n = vm_span_length(span);
    g_autofree float *x = g_new(float, 2 * n);
    read_residual(work, span, 0, x);
    vm_taper_fill(window, x + n);
    for (gsize i = 0; i < n; i++)
        x[n + i] *= x[i];
    return vm_dot(x, x + n, n) / (float)((window.end - window.start) / 2);
}

static void add_grain(const Work *work, VmSpan span, const float *grain, float gain)
{
    const VmSpan inside = vm_span_intersect(span, work->span);
    for (gint64 i = inside.start; i < inside.end; i++)
        work->out[i - work->span.start] += gain * grain[i - span.start];
}

/* The pulse's window stops at the next pulse, old or new, so that it cannot carry the old pitch.
 * What is cut out is then given the power that the residual has there. */
static void add_pulse(const Work *work, const VmFrame *frame)
{
    const VmVoice *voice = work->method->voice;
    const gint64 origin = llround(vm_treatment_to_origin(work->treatment, frame->start));
    const gint64 nearest = vm_marks_nearest(voice->marks, origin);
    g_autoptr(GArray) list = vm_marks_list(voice->marks, (VmSpan){nearest - 1, nearest + 1}, 1);
    const double *marks = &g_array_index(list, double, 0);

    const VmTaper window = {frame->start - MIN(marks[1] - marks[0], frame->length), frame->start,
                            frame->start + MIN(marks[2] - marks[1], frame->length)};
    const VmSpan span = vm_taper_span(window);
    const gsize n = vm_span_length(span);
    g_autofree float *grain = g_new(float, 2 * n);
    read_shifted(work, span, marks[1] - frame->start, grain);
    vm_taper_fill(window, grain + n);
    /* A short cut has an offset, which the filter would raise far above the voice. */
    const float mean = vm_dot(grain, grain + n, n) / (vm_sum(grain + n, (int)n) + G_MINFLOAT);
    for (gsize i = 0; i < n; i++)
        grain[i] = (grain[i] - mean) * grain[n + i];

    const float energy =
        mean_power(work, (VmTaper){marks[0], marks[1], marks[2]}) * (float)frame->length;
    add_grain(work, span, grain, sqrtf(energy / (vm_dot(grain, grain, n) + G_MINFLOAT)));
}

/* Where time runs on unchanged, so does the noise. Elsewhere grains would repeat it and give it a
 * pitch, so each is read from a random place nearby, with a random sign. */
static void add_noise(const Work *work, const VmFrame *frame)
{
    const VmTreatment *treatment = work->treatment;
    const VmTaper window = {vm_frame_centre(frame - 1), vm_frame_centre(frame),
                            vm_frame_centre(frame + 1)};
    const double passed = vm_treatment_to_origin(treatment, window.end) -
                          vm_treatment_to_origin(treatment, window.start);
    const gboolean stretched = fabs(passed - (window.end - window.start)) > 0.5;
    const gint64 seed = 2 * llround(frame->start);
    const double scatter = stretched ? vm_noise_uniform(seed) * frame->length : 0;

    const VmSpan span = vm_taper_span(window);
    const gsize n = vm_span_length(span);
    g_autofree float *grain = g_new(float, 2 * n);
    read_residual(work, span, llround(frame->origin - window.peak + scatter + 0.25), grain);
    vm_taper_fill(window, grain + n);
    for (gsize i = 0; i < n; i++)
        grain[i] *= stretched ? sqrtf(MAX(grain[n + i], 0)) : grain[n + i];
    add_grain(work, span, grain, stretched && vm_noise_uniform(seed + 1) < 0 ? -1 : 1);
}

void vm_excite_residual(const VmMethod *method, const VmTreatment *treatment,
                        const VmFrames *frames, VmSpan span, float *out)
{
    const int rate_hz = method->filter.rate_hz;
    const VmSpan origins = vm_span_widen(
        (VmSpan){(gint64)frames->at[0].origin, (gint64)frames->at[frames->n - 1].origin},
        (gint64)(REACH_S * rate_hz));
    g_autofree float *residual = g_new(float, vm_span_length(origins));
    find_residual(method, origins, residual);

    const Work work = {method,        treatment, {residual, vm_span_length(origins), rate_hz},
                       origins.start, span,      out};
    for (int i = 1; i + 1 < frames->n; i++) {
        if (frames->at[i].label == VM_LABEL_VOICED)
            add_pulse(&work, &frames->at[i]);
        else if (frames->at[i].label == VM_LABEL_UNVOICED)
            add_noise(&work, &frames->at[i]);
    }
}

void vm_excite_residual_in_place(const VmMethod *method, const VmTreatment *treatment,
                                 const VmFrames *frames, VmSpan span, float *out)
{
    find_residual(method, span, out);
}

VmSpan vm_residual_reach(const VmMethod *method, VmSpan changed)
{
    return vm_span_widen(vm_blocks_reach(method->filter.blocks, changed),
                         (gint64)(REACH_S * method->filter.rate_hz));
}
