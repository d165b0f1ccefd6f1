/* The automatic reading of a recording: its labels and pitch, and the evidence for them. */
#pragma once

#include "core/analysis/pitch-track.h"
#include "core/analysis/two-pole.h"
#include "core/base/job.h"
#include "core/base/sound.h"

#define VM_SPEECH_RATE_HZ 16000
#define VM_N_CANDIDATES 6
/* Where the pitch is sought unless the options bound it. */
#define VM_SEARCH_LOW_HZ 50.0
#define VM_SEARCH_HIGH_HZ 1100.0

typedef enum {
    VM_CLASSIFIER_LEARNED,
    VM_CLASSIFIER_GAUSSIAN,
} VmClassifier;

typedef struct {
    double pitch_low_hz; /* both 0: find the voice's range */
    double pitch_high_hz;
    VmClassifier classifier;
    double lean_voiced; /* from −1 to 1: how far a toss-up goes to V, */
    double lean_silent; /* and one between U and S to S */
} VmAnalysisOptions;

typedef struct {
    float hz;       /* 0 for an unused place */
    float strength; /* 0 to 1 */
} VmCandidate;

/* Shared by reference and never changed. Arrays have a row for each frame of `pitch`. */
typedef struct {
    VmLabels *labels;
    VmPitchTrack *pitch;
    float (*posteriors)[VM_N_LABELS];
    VmCandidate (*candidates)[VM_N_CANDIDATES]; /* strongest first */
    VmTwoPole *two_poles;
    float *off_pitch; /* the chance that the pitch is grossly wrong if the frame is voiced, or 0 */
} VmAnalysis;

/* The recording as analysis hears it: at VM_SPEECH_RATE_HZ, without DC offset or rumble. */
VmSound *vm_speech_new(const VmSound *recording, const VmJob *job, GError **error);

/* `speech` is vm_speech_new() of `recording`. Fails only by being cancelled. */
VmAnalysis *vm_analyse(const VmSound *recording, const VmSound *speech,
                       const VmAnalysisOptions *options, const VmJob *job, GError **error);
VmAnalysis *vm_analysis_ref(VmAnalysis *analysis);
void vm_analysis_unref(VmAnalysis *analysis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmAnalysis, vm_analysis_unref)
