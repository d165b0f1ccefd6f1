/* Which pole of one filter becomes which of the next, and the way between them. */
#pragma once

#include "core/dsp/polynomial.h"

/* Reorders to[n] so that each pair lies near the same one of from[n]. */
void vm_poles_match(const VmRootPair *from, VmRootPair *to, int n);

/* The factor `along` the way from one pair to another. It is stable if they are. */
VmFactor vm_poles_mix(VmRootPair from, VmRootPair to, double along);
