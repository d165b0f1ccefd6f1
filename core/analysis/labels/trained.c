#include "core/analysis/labels/trained.h"

const VmGaussian *vm_trained_gaussians(void)
{
    static const VmGaussian classes[VM_N_LABELS] = {
#include "data/classifier/model/gaussian.inc"
    };
    return classes;
}

const VmNetwork *vm_trained_voicing(void)
{
#include "data/classifier/model/voicing.inc"
    return &network;
}
