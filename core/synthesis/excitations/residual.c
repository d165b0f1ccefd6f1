#include "core/synthesis/excitations/generators.h"
#include "core/voice/estimate.h"

#define CONTEXT_PERIODS 3

void vm_excite_residual(const VmMethod *method, const VmTreatment *treatment,
                        const VmFrames *frames, VmSpan span, float *out)
{
    const VmSpan input = vm_blocks_input(method->filter.blocks, span);
    g_autoptr(VmFrames) own = vm_estimate(method, input, CONTEXT_PERIODS, FALSE);
    g_autofree float *x = g_new(float, vm_span_length(input));
    vm_sound_read(method->voice->sound, input, x);
    method->filter.model->invert(&method->filter, own, x, span, out);
}
