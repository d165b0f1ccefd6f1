/* Where each formant is in the result, and where it is to go, at knots a fixed hop apart. Knot i
 * lies at sample i × hop. */
#pragma once

#include "core/synthesis/route.h"
#include "core/voice/formants/formants.h"

/* A knot depends on the route this many knots to either side. */
#define VM_PATH_CONTEXT 1

typedef struct {
    double hz;
    double bandwidth_hz;
} VmResonance;

typedef struct {
    VmResonance from;
    VmResonance to;
    double strength; /* from 0, where nothing is to be done and the rest is unset, to 1 */
} VmMove;

typedef struct {
    VmMove moves[VM_N_FORMANTS];
    gboolean is_heard; /* whether something moves, and it is V from the knot before to the next */
} VmKnot;

/* Of the hop from a knot to the next. */
static inline gboolean vm_hop_is_heard(const VmKnot *knot)
{
    return knot[0].is_heard || knot[1].is_heard;
}

/* Returns a new array [length of knots]. */
VmKnot *vm_formant_path_new(VmRoute route, int hop, VmSpan knots);
