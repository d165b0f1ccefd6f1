/* The second pass of two-pass amplitude control (Moorer 1979, section 8): every few milliseconds,
 * the output is scaled to the energy that the recording has there. A method that corrects does so
 * band by band. Bands are at least a harmonic wide and windows three periods long, at the old pitch
 * and at the new, so no trace of the recording's pitch can come through. */
#pragma once

#include "core/synthesis/route.h"

/* The samples of the first pass that `span` of the second depends on, and also the samples of the
 * second that `span` of the first can change. With no second pass, it is `span`. */
VmSpan vm_match_reach(const VmEngine *engine, VmSpan span);

/* Fills out[length of span]. The first pass and the frames cover vm_match_reach() of it. The
 * partials cover the span, and are NULL if it has none. */
void vm_match(VmRoute route, const VmFrames *frames, const float *first_pass, const float *partials,
              VmSpan span, float *out);
