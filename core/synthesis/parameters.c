#include "core/synthesis/parameters.h"

#include "core/dsp/lpc.h"
#include "core/dsp/polynomial.h"
#include "core/synthesis/engine.h"
#include "core/voice/estimate.h"

#include <glib/gi18n.h>
#include <string.h>

/* Finer than the narrowest resonance, which the leak makes 25 Hz wide. */
#define GRID_HZ 12.0

/* What a period sounds like, on the scale of vm_voice_get_envelope() for a level of 1. */
static void find_spectrum(const VmMethod *method, const VmFrame *frame, VmSpectrum *spectrum)
{
    method->filter.model->respond(&method->filter, frame->filter, spectrum);
    const VmColour *colour = &frame->colour;
    float bands[VM_N_BANDS];
    for (int band = 0; band < VM_N_BANDS; band++)
        bands[band] = hypotf(colour->tone[band], colour->noise[band]);
    g_autofree float *gains = g_new(float, spectrum->n);
    vm_bands_spread(bands, spectrum->n, spectrum->step / colour->spacing, gains);
    for (int i = 0; i < spectrum->n; i++)
        spectrum->power[i] *= gains[i] * gains[i];
}

void vm_voice_get_envelope(const VmVoice *voice, gint64 sample, int n_points, float *power)
{
    const VmMethod method = vm_engine_make(voice, &vm_replica_treatment).method;
    g_autoptr(VmFrames) frames = vm_estimate(&method, (VmSpan){sample, sample}, 0, TRUE);
    const VmFrame *frame = frames->at;
    while (frame < frames->at + frames->n - 1 && vm_frame_end(frame) <= (double)sample)
        frame++;
    find_spectrum(&method, frame, &(VmSpectrum){n_points, 0.5 / (n_points - 1), power});
    for (int i = 0; i < n_points; i++)
        power[i] *= frame->level * frame->level;
}

int vm_voice_get_order(const VmVoice *voice, const VmTreatment *treatment)
{
    return vm_engine_make(voice, treatment).method.filter.order;
}

static gboolean is_all_pole(const VmMethod *method)
{
    return method->filter.model == &vm_model_lpc && !method->corrects;
}

int vm_voice_get_all_pole_order(const VmVoice *voice)
{
    const int order = vm_settings_get_order(voice->settings, voice->settings->window_ms);
    if (voice->settings->model == VM_MODEL_LPC && order)
        return order;
    return vm_model_lpc.choose_order(VM_PRESET_CLASSIC, voice->sound->rate_hz,
                                     voice->typical_pitch_hz);
}

/* These two fill reflection[order], and return the gain for a level of 1. */

static double apply_leak(const VmFilter *filter, const VmFrame *frame, float *reflection)
{
    double a[VM_MAX_ORDER + 1];
    vm_lpc_to_direct(frame->filter, filter->order, a);
    double scale = 1;
    for (int m = 0; m <= filter->order; m++) {
        a[m] *= scale;
        scale *= filter->leak;
    }
    if (!vm_polynomial_to_reflection(a, filter->order, reflection))
        memcpy(reflection, frame->filter, filter->order * sizeof *reflection);
    return vm_lpc_residual_ratio(frame->filter, filter->order);
}

static double fit_equivalent(const VmMethod *method, const VmFrame *frame, int order,
                             float *reflection)
{
    const VmFilter all_pole = {.order = order, .rate_hz = method->filter.rate_hz, .leak = 1};
    const double finest = MIN(GRID_HZ / all_pole.rate_hz, vm_model_lpc.finest_detail(&all_pole));
    const int n_steps = (int)ceil(0.5 / finest);
    g_autofree float *power = g_new(float, n_steps + 1);
    VmSpectrum spectrum = {n_steps + 1, 0.5 / n_steps, power};
    find_spectrum(method, frame, &spectrum);
    power[n_steps] /= 2; /* It stands for half as much of the axis as the others. */
    vm_model_lpc.fit_spectrum(&all_pole, &spectrum, reflection);

    double sum = -power[0] / 2;
    for (int i = 0; i <= n_steps; i++)
        sum += power[i];
    return sqrt(sum / n_steps) * vm_lpc_residual_ratio(reflection, order);
}

typedef struct {
    VmMethod method;
    int order;
    VmPeriodFunc visit;
    gpointer data;
} Tour;

static gboolean visit_span(const Tour *tour, VmSpan span, GError **error)
{
    const VmMethod *method = &tour->method;
    const gboolean exact = is_all_pole(method) && tour->order == method->filter.order;
    g_autoptr(VmFrames) frames = vm_estimate(method, span, 0, TRUE);
    for (const VmFrame *frame = frames->at; frame < frames->at + frames->n; frame++) {
        if (frame->start < (double)span.start || frame->start >= (double)span.end)
            continue;
        float reflection[VM_MAX_ORDER];
        const double gain = exact ? apply_leak(&method->filter, frame, reflection)
                                  : fit_equivalent(method, frame, tour->order, reflection);
        const VmPeriod period = {frame->start, frame->length,       vm_frame_centre(frame),
                                 frame->label, frame->level * gain, reflection};
        if (!tour->visit(&period, tour->data, error))
            return FALSE;
    }
    return TRUE;
}

gboolean vm_voice_foreach_period(const VmVoice *voice, int order, VmPeriodFunc visit, gpointer data,
                                 const VmJob *job, GError **error)
{
    const VmSound *sound = voice->sound;
    const VmTreatment windowed = {.window_ms = voice->settings->window_ms};
    const Tour tour = {vm_engine_make(voice, &windowed).method, order, visit, data};
    for (gint64 start = 0; start < sound->n_samples; start += sound->rate_hz) {
        const VmSpan second = {start, MIN(start + sound->rate_hz, sound->n_samples)};
        if (!vm_job_step(job, _("Fitting filters"), (double)start / (double)sound->n_samples,
                         error) ||
            !visit_span(&tour, second, error))
            return FALSE;
    }
    return TRUE;
}
