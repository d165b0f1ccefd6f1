/* How likely each candidate is to be its frame's pitch, judging by that frame alone. */
#pragma once

#include "core/analysis/candidates.h"

/* Fills out[n_frames], strongest first. A frame's strengths add up to less than 1 by the chance
 * that none is right, or that it has no pitch. */
void vm_weigh_candidates(const VmProposals *proposals, int n_frames,
                         VmCandidate (*out)[VM_N_CANDIDATES]);
