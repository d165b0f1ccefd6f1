#include "core/voice/method.h"

#define AHEAD_HOPS 2
#define MAX_AUTO_LSP_ORDER 64

/* `widening_hz` is added to every resonance's bandwidth, so that the filter forgets within the
 * run-up. */
typedef struct {
    double widening_hz;
    double run_up_s;
} Damping;

/* Burg can put a pole right on a harmonic of a high voice, where it would ring far too loud. */
static const Damping plain = {25, 0.04};
/* The excitation's colour makes up for more, and a quicker filter bends the pitch less. */
static const Damping corrected = {60, 0.025};
/* By 80 dB, so that the filter undoes its inverse. */
static const Damping exact = {25, 0.12};
/* A filter that holds a pitch rings for many periods. */
static const Damping ringing = {1, 0.25};

static Damping choose_damping(const VmMethod *method)
{
    if (method->excitation.inverts)
        return exact;
    if (method->window > 0)
        return ringing;
    return method->fits_envelope ? corrected : plain;
}

static int choose_order(const VmMethod *method)
{
    const int asked = vm_settings_get_order(method->voice->settings, method->window);
    if (asked)
        return asked;
    return method->filter.model->choose_order(
        method->corrects ? VM_PRESET_NATURAL : VM_PRESET_CLASSIC, method->filter.rate_hz,
        method->voice->typical_pitch_hz);
}

/* A filter that moves smoothly bends the pitch less. Line spectrum pairs move most smoothly, but
 * are too slow for the replica, which edits wait on. */
static VmInterpolation choose_interpolation(const VmMethod *method)
{
    const VmVoice *voice = method->voice;
    if (voice->settings->interpolation != VM_INTERPOLATION_AUTO)
        return voice->settings->interpolation;
    if (!method->corrects)
        return VM_INTERPOLATION_REFLECTION;
    return method->resamples && method->filter.order <= MAX_AUTO_LSP_ORDER ? VM_INTERPOLATION_LSP
                                                                           : VM_INTERPOLATION_LAR;
}

VmMethod vm_method_make(const VmVoice *voice, VmNeeds needs)
{
    const VmSettings *settings = voice->settings;
    const gboolean natural = settings->preset == VM_PRESET_NATURAL;
    VmMethod method = {
        .voice = voice,
        .excitation = needs.excitation,
        .resamples = needs.resamples,
        .window = needs.window_ms * voice->sound->rate_hz / 1000,
        .corrects = natural && needs.window_ms == 0,
        .matches = needs.excitation.lacks_level || settings->amplitude == VM_AMPLITUDE_MATCH ||
                   (settings->amplitude == VM_AMPLITUDE_AUTO && natural),
    };

    VmFilter *filter = &method.filter;
    filter->model = vm_model_get(settings->model);
    filter->rate_hz = voice->sound->rate_hz;
    filter->order = choose_order(&method);
    filter->interpolation = method.joining = choose_interpolation(&method);
    method.fits_envelope = method.corrects && !filter->model->keeps_shape;

    const Damping damping = choose_damping(&method);
    filter->leak = exp(-G_PI * damping.widening_hz / filter->rate_hz);
    filter->blocks = vm_blocks_make(filter->rate_hz, damping.run_up_s);
    filter->blocks.ahead = filter->model->keeps_shape ? AHEAD_HOPS * filter->blocks.hop : 0;
    filter->polarity = vm_marks_get_polarity(voice->marks);
    return method;
}
