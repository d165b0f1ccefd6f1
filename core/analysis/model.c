#include "core/analysis/model.h"

const VmGaussian *vm_model_gaussians(void)
{
    static const VmGaussian classes[VM_N_LABELS] = {
#include "data/classifier/model/gaussian.inc"
    };
    return classes;
}

const VmNetwork *vm_model_pitch(void)
{
#include "data/classifier/model/pitch.inc"
    return &network;
}

const VmNetwork *vm_model_voicing(void)
{
#include "data/classifier/model/voicing.inc"
    return &network;
}
