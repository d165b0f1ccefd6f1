/* The one best path through the pitch candidates. */
#pragma once

#include "core/analysis/frame.h"

typedef struct {
    gint64 n_frames;
    VmCandidate (*candidates)[VM_N_CANDIDATES];
    const guint8 *voiced;
    double low_hz; /* the track keeps within these */
    double high_hz;
} VmPathEvidence;

/* A track with a pitch in every frame. Fails only by being cancelled. */
VmPitchTrack *vm_pitch_path_find(const VmPathEvidence *evidence, const VmJob *job, GError **error);
