/* From frames and their excitation to samples: the filter, then level matching, then what is kept
 * of the recording itself, and last the formants that move alone. */
#pragma once

#include "core/synthesis/route.h"

/* A sample's excitation and filter depend on this many periods on either side of its own. */
#define VM_CONTEXT_PERIODS 4

/* What a span of output is made from. */
typedef struct {
    VmSpan span;
    gboolean moves_formants;
    VmSpan matched;  /* by the second pass */
    VmSpan filtered; /* by the first pass */
    VmSpan excited;
    VmSpan framed; /* with VM_CONTEXT_PERIODS more */
} VmPasses;

VmPasses vm_passes_plan(const VmEngine *engine, gboolean moves_formants, VmSpan span);

/* Fills out[length of the span]. `marks` are those of `matched` and one more on each side; they may
 * be NULL if no leg has partials. */
void vm_passes_run(const VmPasses *passes, VmRoute route, const VmFrames *frames,
                   const GArray *marks, const float *excitation, float *out);

/* Whether the room's sound is added in the pauses. An inverse filter gives them back by itself. */
static inline gboolean vm_passes_add_room(const VmEngine *engine)
{
    return engine->treatment->keeps_pauses && !engine->method.excitation.inverts;
}
