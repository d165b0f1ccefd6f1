/* The decision-theoretic classifier: each class is one Gaussian over the classic features. B. Atal
 * and L. Rabiner, IEEE Transactions on Acoustics, Speech and Signal Processing 24 (3), 1976. */
#pragma once

#include "core/analysis/feature-vector.h"

typedef struct {
    float log_weight; /* of the class's prior over the root of its covariance's determinant */
    float mean[VM_N_CLASSIC_FEATURES];
    /* Times the difference from the mean, gives a vector of unit covariance. */
    float whitening[VM_N_CLASSIC_FEATURES][VM_N_CLASSIC_FEATURES];
} VmGaussian;

/* Fills log_odds[length of span] with the odds of V against U and S together. */
void vm_gaussian_weigh(const VmContext *context, VmSpan span, float *log_odds);
