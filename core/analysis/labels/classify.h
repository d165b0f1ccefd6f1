/* From measured frames to labels. */
#pragma once

#include "core/analysis/labels/context.h"
#include "core/analysis/tracks/options.h"

/* Arrays of the context's n_frames, to be filled in. */
typedef struct {
    guint8 *voiced;
    guint8 *labels; /* of VmLabel */
    float (*posteriors)[VM_N_LABELS];
    float *off_pitch;
} VmVerdict;

/* Fails only by being cancelled. */
gboolean vm_classify(const VmContext *context, const VmAnalysisOptions *options,
                     const VmVerdict *verdict, const VmJob *job, GError **error);
