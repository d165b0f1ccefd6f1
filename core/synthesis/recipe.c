#include "core/synthesis/recipe.h"

/* Added to every resonance's bandwidth. Burg can put a pole right on a harmonic of a high voice,
 * where it would ring far too loud, and for longer than any run-up. */
#define WIDENING_HZ 25.0
#define RUN_UP_S 0.04
/* Long enough for the widening alone to forget by 80 dB, so that a residual undoes itself. */
#define EXACT_RUN_UP_S 0.12

VmRecipe vm_recipe_make(const VmVoice *voice)
{
    const VmSettings *settings = voice->settings;
    const gboolean natural = settings->preset == VM_PRESET_NATURAL;
    VmRecipe recipe = {
        .voice = voice,
        .excitation = settings->excitation,
        .corrects = natural,
        .matches = settings->amplitude == VM_AMPLITUDE_AUTO
                       ? natural
                       : settings->amplitude == VM_AMPLITUDE_MATCH,
    };
    if (recipe.excitation == VM_EXCITATION_AUTO)
        recipe.excitation = natural ? VM_EXCITATION_MIXED : VM_EXCITATION_PULSE;

    VmFilter *filter = &recipe.filter;
    filter->model = vm_model_get(settings->model);
    filter->rate_hz = voice->sound->rate_hz;
    filter->order = settings->order ? settings->order
                                    : filter->model->choose_order(settings->preset, filter->rate_hz,
                                                                  voice->typical_pitch_hz);
    filter->leak = exp(-G_PI * WIDENING_HZ / filter->rate_hz);
    filter->interpolation = settings->interpolation;
    filter->blocks = vm_blocks_make(
        filter->rate_hz, recipe.excitation == VM_EXCITATION_RESIDUAL ? EXACT_RUN_UP_S : RUN_UP_S);
    return recipe;
}
