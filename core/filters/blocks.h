/* A recursive filter remembers for ever, which would let an edit change all that follows it. So
 * the filter runs in fixed blocks, each started from rest a run-up before its first sample. By then
 * it agrees with the block before, and a short crossfade hides what difference is left. */
#pragma once

#include "core/base/span.h"
#include "core/dsp/lattice.h"

/* In samples, each a multiple of the lattice's hop. */
typedef struct {
    int hop;
    int length;
    int run_up;
    int fade;
    int ahead; /* how far a filter may answer before it is excited */
} VmBlocks;

VmBlocks vm_blocks_make(int rate_hz, double run_up_s);

/* The excitation needed for `span` of output. */
VmSpan vm_blocks_input(VmBlocks blocks, VmSpan span);
/* The output that `span` of the excitation, or of the filter's path, can change. */
VmSpan vm_blocks_reach(VmBlocks blocks, VmSpan span);

/* Fills out[length of span]. The lattice and the excitation cover vm_blocks_input() of it. */
void vm_blocks_filter(VmBlocks blocks, VmLatticeFunc run, const VmLattice *lattice,
                      const float *excitation, VmSpan span, float *out);
