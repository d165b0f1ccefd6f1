/* Ordinary linear prediction, held as reflection coefficients (Moorer 1979, sections 4 and 7). */
#include "core/dsp/lpc.h"
#include "core/dsp/burg.h"
#include "core/dsp/response.h"
#include "core/filters/model.h"
#include "core/filters/trajectory.h"

/* Order 55 suits a deep voice at 25.6 kHz. A higher voice has fewer samples in its period to fit,
 * and fewer harmonics to describe. */
#define DEEP_ORDER_PER_HZ (55 / 25600.0)
#define DEEP_PITCH_HZ 100.0
/* With the excitation coloured, the filter has only the formants to hold: two poles a kilohertz. */
#define NATURAL_ORDER_PER_HZ 0.001
#define NATURAL_EXTRA_ORDER 8
#define NATURAL_MAX_ORDER 48
#define MIN_ORDER 8
#define MAX_ORDER 128
#define POINTS_PER_LAG 3.0

static int choose_order(VmPreset preset, int rate_hz, double typical_pitch_hz)
{
    if (preset == VM_PRESET_NATURAL)
        return (int)MIN(NATURAL_ORDER_PER_HZ * rate_hz + NATURAL_EXTRA_ORDER, NATURAL_MAX_ORDER);
    const double depth = sqrt(MIN(DEEP_PITCH_HZ / typical_pitch_hz, 1));
    const int order = (int)lround(DEEP_ORDER_PER_HZ * rate_hz * depth);
    return CLAMP(order, MIN_ORDER, MAX_ORDER);
}

static int count_coefficients(int order)
{
    return order;
}

/* A window of exactly one period cannot capture the pitch in the filter, and overlaps a boundary by
 * a period at most. */
static void fit_period(const VmFilter *filter, const VmSound *sound, VmFrame *frame)
{
    int n = 0;
    g_autofree float *x = vm_model_read_period(sound, frame, filter->order, &n);
    const double power = vm_burg(x, n, filter->order, frame->filter);
    frame->level = (float)(sqrt(power) / vm_lpc_residual_ratio(frame->filter, filter->order));
}

static double finest_detail(const VmFilter *filter)
{
    return 1 / (POINTS_PER_LAG * filter->order);
}

static void fit_spectrum(const VmFilter *filter, const VmSpectrum *spectrum, float *coefficients)
{
    g_autoptr(VmCircle) circle = vm_circle_new(2 * G_PI * spectrum->step, spectrum->n);
    vm_response_fit(spectrum->power, circle, filter->order, coefficients);
}

static void respond(const VmFilter *filter, const float *coefficients, VmSpectrum *spectrum)
{
    g_autoptr(VmCircle) circle = vm_circle_new(2 * G_PI * spectrum->step, spectrum->n);
    vm_response(coefficients, filter->order, filter->leak, circle, spectrum->power);
}

static double find_phase(const VmFilter *filter, const float *coefficients, double frequency)
{
    return vm_response_phase(coefficients, filter->order, filter->leak, 2 * G_PI * frequency);
}

static void synthesise(const VmFilter *filter, const VmFrames *frames, const float *in, VmSpan span,
                       float *out)
{
    g_autoptr(VmLattice) lattice = vm_trajectory_new(filter, frames, span);
    vm_blocks_filter(filter->blocks, vm_lattice_synthesise, lattice, in, span, out);
}

static void invert(const VmFilter *filter, const VmFrames *frames, const float *in, VmSpan span,
                   float *out)
{
    g_autoptr(VmLattice) lattice = vm_trajectory_new(filter, frames, span);
    vm_blocks_filter(filter->blocks, vm_lattice_invert, lattice, in, span, out);
}

const VmModel vm_model_lpc = {
    .choose_order = choose_order,
    .count_coefficients = count_coefficients,
    .blends = TRUE,
    .fit_period = fit_period,
    .fit_spectrum = fit_spectrum,
    .finest_detail = finest_detail,
    .respond = respond,
    .find_phase = find_phase,
    .synthesise = synthesise,
    .invert = invert,
};
