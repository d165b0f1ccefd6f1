/* The trained parameters, which data/classifier/train.py writes. */
#pragma once

#include "core/analysis/gaussian.h"
#include "core/analysis/network.h"

/* One for each VmLabel. */
const VmGaussian *vm_model_gaussians(void);
/* From a candidate's VmCues to its log odds against the frame's having no pitch among them. */
const VmNetwork *vm_model_pitch(void);
/* From the VmFeatures of successive frames to the VmOdds of each. */
const VmNetwork *vm_model_voicing(void);
