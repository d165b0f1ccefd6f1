/* The pitches that a frame might have, and the cues by which to choose among them. */
#pragma once

#include "core/analysis/frames/views.h"
#include "core/analysis/pitch/harmonics.h"

/* What speaks for or against one candidate. All are floats of about unit size. */
typedef struct {
    float merit;     /* a rough score; the frame's candidates come in its order */
    float shortfall; /* from the frame's best merit */
    float octave;    /* above 200 Hz */
    float correlation[VM_N_VIEWS][VM_N_WINDOWS];
    float at_half[VM_N_VIEWS]; /* the correlation at half the lag */
    float at_ratios[4];        /* the low view's at ⅓, ⅔, 1½ and 2 times the lag */
    float rival;               /* the highest peak at a shorter lag */
    float dip;                 /* the lowest correlation at a shorter lag */
    VmComb comb;
} VmCues;
#define VM_N_CUES 32
G_STATIC_ASSERT(sizeof(VmCues) == VM_N_CUES * sizeof(float));

/* Places that are not used are all zero. */
typedef struct {
    float hz[VM_N_CANDIDATES];
    VmCues cues[VM_N_CANDIDATES];
} VmProposals;

typedef struct VmCandidateFinder VmCandidateFinder;

/* `views` must outlive the finder. */
VmCandidateFinder *vm_candidate_finder_new(const VmViews *views, double low_hz, double high_hz);
void vm_candidate_finder_free(VmCandidateFinder *finder);

/* Gives the next frame of the views, from the first on. */
void vm_candidate_finder_next(VmCandidateFinder *finder, VmProposals *proposals,
                              VmPeriodicity *periodicity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmCandidateFinder, vm_candidate_finder_free)
