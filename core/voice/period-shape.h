/* The shape of a period of the residual, and how to build one from a few others. A shape is how far
 * each harmonic is turned from the natural pulse's. Their levels are left to the filter and the
 * colour, so that a shape can be moved to any pitch and the formants stay where they are. */
#pragma once

#include "core/voice/harmonics.h"
#include "core/voice/method.h"

struct VmResidualPeriod {
    VmShape shape;
    float weights[VM_N_SHAPED]; /* how much an error in each harmonic matters, once filtered */
};

/* What the frame's filter and pulse leave of `harmonics`, which were measured at its centre. */
VmResidualPeriod vm_residual_period(const VmFilter *filter, const VmFrame *frame,
                                    const VmHarmonics *harmonics);

/* Analysis by synthesis: the sum of n_picks of choices[n_choices], each with a place in the period
 * and a height, that comes nearest to `wanted`. */
VmShape vm_shape_approximate(const VmResidualPeriod *wanted, const VmShape *choices, int n_choices,
                             int n_picks, VmFftCache *ffts);

VmShape vm_shape_blend(const VmShape *from, const VmShape *to, float along);
