#include "core/synthesis/recipe.h"

#include "core/synthesis/plan.h"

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

static Damping choose_damping(const VmRecipe *recipe)
{
    if (recipe->window > 0 && recipe->excitation != VM_EXCITATION_RESIDUAL)
        return ringing;
    if (recipe->excitation == VM_EXCITATION_RESIDUAL)
        return exact;
    return recipe->fits_envelope ? corrected : plain;
}

static int choose_order(const VmRecipe *recipe)
{
    const VmSettings *settings = recipe->voice->settings;
    const int asked = recipe->window > 0 ? vm_settings_get_frames_order(settings)
                                         : vm_settings_get_replica_order(settings);
    if (asked)
        return asked;
    return recipe->filter.model->choose_order(
        recipe->corrects ? VM_PRESET_NATURAL : VM_PRESET_CLASSIC, recipe->filter.rate_hz,
        recipe->voice->typical_pitch_hz);
}

/* A filter that moves smoothly bends the pitch less. Line spectrum pairs move most smoothly, but
 * are too slow for the replica, which edits wait on. */
static VmInterpolation choose_interpolation(const VmRecipe *recipe)
{
    const VmVoice *voice = recipe->voice;
    if (voice->settings->interpolation != VM_INTERPOLATION_AUTO)
        return voice->settings->interpolation;
    if (!recipe->corrects)
        return VM_INTERPOLATION_REFLECTION;
    return vm_plan_moves(voice->plan) && recipe->filter.order <= MAX_AUTO_LSP_ORDER
               ? VM_INTERPOLATION_LSP
               : VM_INTERPOLATION_LAR;
}

static VmRecipe make(const VmVoice *voice, gboolean windowed)
{
    const VmSettings *settings = voice->settings;
    const gboolean natural = settings->preset == VM_PRESET_NATURAL;
    VmRecipe recipe = {
        .voice = voice,
        .excitation = settings->excitation,
        .window = windowed ? settings->window_ms * voice->sound->rate_hz / 1000 : 0,
        .matches = settings->amplitude == VM_AMPLITUDE_AUTO
                       ? natural
                       : settings->amplitude == VM_AMPLITUDE_MATCH,
    };
    if (recipe.excitation == VM_EXCITATION_AUTO)
        recipe.excitation = natural ? VM_EXCITATION_MIXED : VM_EXCITATION_PULSE;
    recipe.corrects = natural && recipe.window == 0;
    if (vm_plan_get_source(voice->plan)) {
        recipe.excitation = VM_EXCITATION_PULSE;
        recipe.matches = TRUE;
    }

    VmFilter *filter = &recipe.filter;
    filter->model = vm_model_get(settings->model);
    filter->rate_hz = voice->sound->rate_hz;
    filter->order = choose_order(&recipe);
    filter->interpolation = choose_interpolation(&recipe);
    recipe.fits_envelope = recipe.corrects && filter->model->fit_spectrum;

    const Damping damping = choose_damping(&recipe);
    filter->leak = exp(-G_PI * damping.widening_hz / filter->rate_hz);
    filter->blocks = vm_blocks_make(filter->rate_hz, damping.run_up_s);
    filter->blocks.ahead = filter->model->keeps_shape ? AHEAD_HOPS * filter->blocks.hop : 0;
    filter->polarity = vm_marks_get_polarity(voice->marks);
    return recipe;
}

VmRecipe vm_recipe_make(const VmVoice *voice)
{
    return make(voice, voice->plan != NULL);
}

VmRecipe vm_recipe_make_windowed(const VmVoice *voice)
{
    return make(voice, TRUE);
}
