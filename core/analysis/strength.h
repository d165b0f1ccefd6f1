/* How likely each candidate is to be its frame's pitch, judging by that frame alone. */
#pragma once

#include "core/analysis/candidates.h"
#include "core/analysis/network.h"

/* Fills candidates[n_frames], strongest first, and the traits of frames[n_frames]. A frame's
 * strengths add up to less than 1 by the chance that none is right, or that it has no pitch. */
void vm_weigh_candidates(const VmNetwork *network, const VmProposals *proposals, int n_frames,
                         VmCandidate (*candidates)[VM_N_CANDIDATES], VmFrame *frames);
