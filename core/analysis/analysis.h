/* The automatic reading of a recording: its labels and pitch, and the evidence for them. */
#pragma once

#include "core/analysis/frames/speech.h"
#include "core/analysis/frames/two-pole.h"
#include "core/analysis/tracks/candidate.h"
#include "core/analysis/tracks/options.h"
#include "core/analysis/tracks/pitch-track.h"

/* Shared by reference and never changed. Arrays have a row for each frame of `pitch`. */
typedef struct {
    VmLabels *labels;
    VmPitchTrack *pitch;
    float (*posteriors)[VM_N_LABELS];
    VmCandidate (*candidates)[VM_N_CANDIDATES]; /* strongest first */
    VmTwoPole *two_poles;
    float *off_pitch; /* the chance that the pitch is grossly wrong if the frame is voiced, or 0 */
} VmAnalysis;

/* `speech` is vm_speech_new() of `recording`. Fails only by being cancelled. */
VmAnalysis *vm_analyse(const VmSound *recording, const VmSound *speech,
                       const VmAnalysisOptions *options, const VmJob *job, GError **error);
VmAnalysis *vm_analysis_ref(VmAnalysis *analysis);
void vm_analysis_unref(VmAnalysis *analysis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmAnalysis, vm_analysis_unref)
