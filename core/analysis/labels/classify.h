/* From measured frames to labels, in two steps: odds for each frame, then a decision over all. */
#pragma once

#include "core/analysis/labels/feature-vector.h"
#include "core/analysis/tracks/options.h"

/* Returns a new array with the odds of each frame. Fails only by being cancelled. */
VmOdds *vm_classify_weigh(const VmContext *context, VmClassifier classifier, const VmJob *job,
                          GError **error);

/* Fills labels[n_frames], of VmLabel, and posteriors[n_frames]. The two agree: a frame is V where
 * that has over a half, and otherwise the likelier of U and S. */
void vm_classify_decide(const VmContext *context, const VmOdds *odds,
                        const VmAnalysisOptions *options, guint8 *labels,
                        float (*posteriors)[VM_N_LABELS]);
