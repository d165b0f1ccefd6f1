/* How likely each candidate is to be its frame's pitch, judging by that frame alone. */
#pragma once

#include "core/analysis/frames/network.h"
#include "core/analysis/pitch/candidates.h"

/* Fills candidates[n_frames], strongest first, and the traits of frames[n_frames]. A frame's
 * strengths add up to less than 1 by the chance that none is right, or that it has no pitch. */
void vm_weigh_candidates(const VmNetwork *network, const VmProposals *proposals, int n_frames,
                         VmCandidate (*candidates)[VM_N_CANDIDATES], VmFrame *frames);

/* From a candidate's VmCues to its log odds against the frame's having no pitch among them. */
const VmNetwork *vm_trained_pitch(void);
