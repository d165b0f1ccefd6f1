#include "core/synthesis/engine.h"

#include "core/composition/new-periods.h"
#include "core/composition/timbre.h"
#include "core/voice/estimate.h"

static VmFrames *keep_periods(const VmMethod *method, const VmTreatment *treatment, VmSpan span,
                              int n_extra)
{
    VmFrames *frames = vm_estimate(method, span, n_extra, FALSE);
    vm_timbre_apply(method, treatment, frames);
    return frames;
}

VmEngine vm_engine_make(const VmVoice *voice, const VmTreatment *treatment)
{
    const VmExcitation *excitation = vm_excitation_choose(voice->settings, treatment);
    const gboolean moves = vm_treatment_moves(treatment);
    const VmMethod method =
        vm_method_make(voice, (VmNeeds){excitation->needs, treatment->window_ms, moves});
    return (VmEngine){
        .method = method,
        .treatment = treatment,
        .excitation = excitation,
        .excite = vm_excitation_choose_func(excitation, &method,
                                            treatment->curves[VM_CURVE_WHISPER] != NULL),
        .partials_hz = excitation->partials_hz,
        .make_frames = moves ? vm_new_periods : keep_periods,
    };
}
