/* The trained parameters, which data/classifier/train.py writes. */
#pragma once

#include "core/analysis/frames/network.h"
#include "core/analysis/labels/gaussian.h"

/* One for each VmLabel. */
const VmGaussian *vm_trained_gaussians(void);
/* From the VmFeatures of successive frames to the VmOdds of each. */
const VmNetwork *vm_trained_voicing(void);
