/* The decision-theoretic classifier: each class is one Gaussian over the classic features. B. Atal
 * and L. Rabiner, IEEE Transactions on Acoustics, Speech and Signal Processing 24 (3), 1976. */
#pragma once

#include "core/analysis/labels/feature-vector.h"

typedef struct {
    float log_weight; /* of the class's prior over the root of its covariance's determinant */
    float mean[VM_N_CLASSIC_FEATURES];
    /* Times the difference from the mean, gives a vector of unit covariance. */
    float whitening[VM_N_CLASSIC_FEATURES][VM_N_CLASSIC_FEATURES];
} VmGaussian;

/* Fills odds[length of span]. It has no doubts of the pitch. */
void vm_gaussian_weigh(const VmContext *context, VmSpan span, VmOdds *odds);
