/* Analysing an open recording again with other settings. The slow part is done here, on any thread;
 * vm_document_adopt_analysis() then makes one edit of it. */
#pragma once

#include "core/document/snapshot.h"
#include "core/review/review.h"

typedef struct {
    VmAnalysisOptions options;
    VmAnalysis *analysis;
    VmReview *review;
} VmReanalysis;

/* `pairs` are settings of VM_SCOPE_ANALYSIS, as for vm_settings_set_all(). */
VmReanalysis *vm_reanalyse(const VmSnapshot *snapshot, const char *const *pairs, const VmJob *job,
                           GError **error);
void vm_reanalysis_free(VmReanalysis *reanalysis);

/* The review queue for a state, yet to be followed. Fails only by being cancelled. */
VmReview *vm_review_new_for(const VmSnapshot *snapshot, const VmJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmReanalysis, vm_reanalysis_free)
