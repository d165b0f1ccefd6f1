#include "core/synthesis/excitations/excitation.h"

#include "core/synthesis/excitations/generators.h"
#include "core/voice/codebook.h"
#include "core/voice/multipulse.h"

#define SPLIT_HZ 1500
#define MOVED_RESIDUAL_HZ 4000

static const VmExcitation table[] = {
    [VM_EXCITATION_PULSE] = {.excite = vm_excite_plain, .excite_coloured = vm_excite_coloured},
    [VM_EXCITATION_MIXED] = {.needs.mixes = TRUE, .excite = vm_excite_coloured},
    [VM_EXCITATION_RESIDUAL] = {.needs.inverts = TRUE, .excite = vm_excite_residual},
    [VM_EXCITATION_SPLIT] = {.needs = {.mixes = TRUE, .lacks_level = TRUE},
                             .excite = vm_excite_coloured,
                             .partials_hz = SPLIT_HZ},
    [VM_EXCITATION_CODEBOOK] = {.needs = {.mixes = TRUE, .fit_shape = vm_codebook_fit},
                                .excite = vm_excite_coloured},
    [VM_EXCITATION_MULTIPULSE] = {.needs = {.mixes = TRUE, .fit_shape = vm_multipulse_fit},
                                  .excite = vm_excite_coloured},
};

/* Cut into periods and placed anew, a residual is noisy. Its harmonics can be moved cleanly. */
static const VmExcitation moved_residual = {.needs = {.mixes = TRUE, .lacks_level = TRUE},
                                            .excite = vm_excite_coloured,
                                            .partials_hz = MOVED_RESIDUAL_HZ,
                                            .keeps_noise = TRUE};
/* The replica must show a mistake, and is made from parameters alone. A result is to sound good. */
static const VmExcitation faithful = {.needs = {.mixes = TRUE, .lacks_level = TRUE},
                                      .excite = vm_excite_coloured,
                                      .partials_hz = SPLIT_HZ,
                                      .keeps_noise = TRUE};
static const VmExcitation source = {.needs.lacks_level = TRUE, .excite = vm_excite_source};

static const VmExcitation *choose_for_preset(const VmSettings *settings,
                                             const VmTreatment *treatment)
{
    if (settings->preset == VM_PRESET_CLASSIC)
        return &table[VM_EXCITATION_PULSE];
    const gboolean may_split =
        treatment->window_ms == 0 && settings->amplitude != VM_AMPLITUDE_OPEN_LOOP;
    return may_split && (vm_treatment_moves(treatment) || treatment->keeps_pauses)
               ? &faithful
               : &table[VM_EXCITATION_MIXED];
}

const VmExcitation *vm_excitation_choose(const VmSettings *settings, const VmTreatment *treatment)
{
    if (treatment->source)
        return &source;
    if (settings->excitation == VM_EXCITATION_AUTO)
        return choose_for_preset(settings, treatment);
    if (settings->excitation == VM_EXCITATION_RESIDUAL && vm_treatment_moves(treatment))
        return &moved_residual;
    return &table[settings->excitation];
}

VmExciteFunc vm_excitation_choose_func(const VmExcitation *excitation, const VmMethod *method,
                                       gboolean whispers)
{
    const gboolean coloured = method->corrects || method->filter.model->keeps_shape || whispers;
    return coloured && excitation->excite_coloured ? excitation->excite_coloured
                                                   : excitation->excite;
}
