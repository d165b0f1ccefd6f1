/* The automatic reading of a recording: its labels and pitch, and the evidence for them. */
#pragma once

#include "core/analysis/frames/two-pole.h"
#include "core/analysis/tracks/candidate.h"
#include "core/analysis/tracks/pitch-track.h"

/* How a frame stands in its recording. */
typedef struct {
    float level_db;   /* against the louder syllables around */
    float clear_db;   /* against the noise floor */
    float held_share; /* of the voice around, on steady notes: high in song, low in speech */
} VmStanding;

/* Shared by reference and never changed. Arrays have a row for each frame of `pitch`. */
typedef struct {
    VmLabels *labels;
    VmPitchTrack *pitch;
    float (*posteriors)[VM_N_LABELS];
    VmCandidate (*candidates)[VM_N_CANDIDATES]; /* strongest first */
    VmTwoPole *two_poles;
    float *off_pitch; /* the chance that the pitch is grossly wrong if the frame is voiced, or 0 */
    VmStanding *standings;
} VmAnalysis;

/* With room for the evidence, and no tracks yet. */
VmAnalysis *vm_analysis_new(gint64 n_frames);
VmAnalysis *vm_analysis_ref(VmAnalysis *analysis);
void vm_analysis_unref(VmAnalysis *analysis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmAnalysis, vm_analysis_unref)
