/* Gives a sound whose formants were moved the short-time loudness that it had before. */
#pragma once

#include "core/synthesis/formants/path.h"

/* A hop's level depends on this many hops to either side. */
#define VM_LOUDNESS_CONTEXT 12

/* Whole hops of a sound. All arrays begin at the first. */
typedef struct {
    int rate_hz;
    int hop;
    gint64 n_hops;
    const VmKnot *knots; /* [n_hops + 1] */
    const float *dry;    /* before the move */
    float *wet;          /* after it */
} VmMoved;

/* Changes `wet`, which is then right in the hops that are heard and have their context. */
void vm_loudness_restore(const VmMoved *moved);
