#include "core/synthesis/excitations/excitation.h"

#include "core/synthesis/excitations/generators.h"

static const VmExcitation table[] = {
    [VM_EXCITATION_PULSE] = {.excite = vm_excite_plain, .excite_coloured = vm_excite_coloured},
    [VM_EXCITATION_MIXED] = {.needs.mixes = TRUE, .excite = vm_excite_coloured},
    [VM_EXCITATION_RESIDUAL] = {.needs.inverts = TRUE,
                                .excite = vm_excite_residual,
                                .excite_in_place = vm_excite_residual_in_place,
                                .reach = vm_residual_reach},
};

static const VmExcitation source = {.needs.lacks_level = TRUE, .excite = vm_excite_source};

static const VmExcitationKind presets[] = {
    [VM_PRESET_NATURAL] = VM_EXCITATION_MIXED,
    [VM_PRESET_CLASSIC] = VM_EXCITATION_PULSE,
};

const VmExcitation *vm_excitation_choose(const VmSettings *settings, const VmTreatment *treatment)
{
    if (treatment->source)
        return &source;
    const VmExcitationKind kind = settings->excitation;
    return &table[kind == VM_EXCITATION_AUTO ? presets[settings->preset] : kind];
}

VmExciteFunc vm_excitation_choose_func(const VmExcitation *excitation, const VmMethod *method,
                                       const VmTreatment *treatment)
{
    const gboolean coloured = method->corrects || method->filter.model->keeps_shape ||
                              treatment->curves[VM_CURVE_WHISPER];
    if (coloured && excitation->excite_coloured)
        return excitation->excite_coloured;
    if (!vm_treatment_moves(treatment) && excitation->excite_in_place)
        return excitation->excite_in_place;
    return excitation->excite;
}
