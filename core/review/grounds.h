/* Why a label stands, where the classifier's probabilities do not plainly give it. */
#pragma once

#include "core/analysis/analysis.h"

typedef enum {
    VM_GROUNDS_LIKELIEST,  /* nothing needs explaining */
    VM_GROUNDS_UNDER_HALF, /* V is the likeliest of the three, but less so than U and S together */
    VM_GROUNDS_EDITED,
    VM_GROUNDS_CHECKED,
    VM_GROUNDS_EARLIER,    /* the analysis that labelled the project was not this one */
    VM_GROUNDS_NEIGHBOURS, /* the analysis went by the moments round it */
} VmGrounds;

typedef struct {
    VmGrounds grounds;
    const float *posteriors; /* [VM_N_LABELS]; the analysis's */
    VmLabel favoured;        /* V if that is likelier than not, else the likelier of U and S */
} VmExplanation;

VmExplanation vm_explain_label(const VmLabels *labels, const VmAnalysis *analysis, gint64 sample,
                               int rate_hz);
