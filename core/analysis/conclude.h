/* From the odds of each frame, and the path of the pitch, to the tracks of an analysis. */
#pragma once

#include "core/analysis/findings.h"
#include "core/analysis/labels/classify.h"

/* Sets the labels and the evidence for them. Returns a new array that says which frames are voiced.
 */
guint8 *vm_conclude_labels(VmAnalysis *analysis, const VmContext *context, const VmOdds *odds,
                           const VmAnalysisOptions *options, const VmSound *recording);

void vm_conclude_pitch(VmAnalysis *analysis, const VmPitchPath *path, const guint8 *voiced,
                       double low_hz, double high_hz);
