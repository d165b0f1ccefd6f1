#include "core/voice/multipulse.h"

#include "core/voice/period-shape.h"

#define N_PULSES 8

VmShape vm_multipulse_fit(const VmVoice *voice, const VmResidualPeriod *wanted, VmFftCache *ffts)
{
    static const VmShape pulse = {0};
    return vm_shape_approximate(wanted, &pulse, 1, N_PULSES, ffts);
}
