/* Looks through the tracks and the evidence for them for places that may be wrong. */
#pragma once

#include "core/review/doubts.h"

/* Each appends VmDoubt to `doubts`, in no order and perhaps overlapping. */

/* Where the classifier thinks the other label nearly as likely. */
void vm_doubts_scan_labels(const VmVoice *voice, const VmAnalysis *analysis, GArray *doubts);
/* Where the pitch jumps, or another candidate is about as strong. */
void vm_doubts_scan_pitch(const VmVoice *voice, const VmAnalysis *analysis, GArray *doubts);
/* Where the replica may well differ. These have no likelihood until the two are compared. */
void vm_doubts_scan_mismatches(const VmVoice *voice, const VmAnalysis *analysis, GArray *doubts);
