/* Linear prediction on the Bark scale, held as reflection coefficients. */
#include "core/dsp/warped.h"
#include "core/dsp/lpc.h"
#include "core/filters/model.h"
#include "core/filters/trajectory.h"

/* The order grows with the logarithm of the rate, as the Bark scale does. */
#define ORDER_AT_8_KHZ 16
#define ORDER_PER_OCTAVE 4
#define POINTS_PER_LAG 3.0

static double warp_of(const VmFilter *filter)
{
    return vm_warp_for_rate(filter->rate_hz);
}

static int choose_order(VmPreset preset, int rate_hz, double typical_pitch_hz)
{
    return (int)lround(ORDER_AT_8_KHZ + ORDER_PER_OCTAVE * log2(rate_hz / 8000.0));
}

static int count_coefficients(int order)
{
    return order;
}

static void fit_period(const VmFilter *filter, const VmSound *sound, VmFrame *frame)
{
    const double warp = warp_of(filter);
    int n = 0;
    g_autofree float *x =
        vm_model_read_period(sound, frame, vm_warped_count_history(filter->order, warp), &n);
    const double power = vm_warped_burg(x, n, filter->order, warp, filter->leak, frame->filter);
    frame->level = (float)(sqrt(power) / vm_lpc_residual_ratio(frame->filter, filter->order));
}

/* Warping stretches the axis most at 0 Hz. */
static double finest_detail(const VmFilter *filter)
{
    const double warp = warp_of(filter);
    return (1 - warp) / ((1 + warp) * POINTS_PER_LAG * filter->order);
}

static void fit_spectrum(const VmFilter *filter, const VmSpectrum *spectrum, float *coefficients)
{
    g_autoptr(VmCircle) circle = vm_circle_new(2 * G_PI * spectrum->step, spectrum->n);
    vm_warped_bend_circle(circle, warp_of(filter), 1);
    vm_response_fit(spectrum->power, circle, filter->order, coefficients);
}

static void respond(const VmFilter *filter, const float *coefficients, VmSpectrum *spectrum)
{
    const double warp = warp_of(filter);
    g_autoptr(VmCircle) circle = vm_circle_new(2 * G_PI * spectrum->step, spectrum->n);
    vm_warped_bend_circle(circle, warp, filter->leak);
    vm_response(coefficients, filter->order, 1, circle, spectrum->power);
    /* In terms of D, W(z) is (1 + λ D) / √(1 − λ²). */
    for (int i = 0; i < spectrum->n; i++) {
        const double re = 1 + warp * circle->cos[i];
        const double im = warp * circle->sin[i];
        spectrum->power[i] *= (float)((re * re + im * im) / (1 - warp * warp));
    }
}

static double find_phase(const VmFilter *filter, const float *coefficients, double frequency)
{
    return carg(
        vm_warped_gain(coefficients, filter->order, warp_of(filter), filter->leak, frequency));
}

static void run(VmLatticeFunc direction, const VmFilter *filter, const VmFrames *frames,
                const float *in, VmSpan span, float *out)
{
    g_autoptr(VmLattice) lattice = vm_trajectory_new(filter, frames, span);
    lattice->warp = warp_of(filter);
    vm_blocks_filter(filter->blocks, direction, lattice, in, span, out);
}

static void synthesise(const VmFilter *filter, const VmFrames *frames, const float *in, VmSpan span,
                       float *out)
{
    run(vm_warped_synthesise, filter, frames, in, span, out);
}

static void invert(const VmFilter *filter, const VmFrames *frames, const float *in, VmSpan span,
                   float *out)
{
    run(vm_warped_invert, filter, frames, in, span, out);
}

const VmModel vm_model_warped = {
    .choose_order = choose_order,
    .count_coefficients = count_coefficients,
    .blends = TRUE,
    .fit_period = fit_period,
    .fit_spectrum = fit_spectrum,
    .finest_detail = finest_detail,
    .respond = respond,
    .find_phase = find_phase,
    .find_flat = warp_of, /* 1 + λ D undoes W(z) */
    .synthesise = synthesise,
    .invert = invert,
};
