/* From the recording to the parameters of its periods. */
#pragma once

#include "core/voice/method.h"

/* A frame can depend on labels this far from it. */
#define VM_VOICING_CARRY_S 0.02

/* The periods that overlap `span`, and n_extra more on each side, of which all but two have only
 * their place and label. They are for synthesis, unless
 * `as_labelled`: then silent ones have parameters too, and each is whole and has its own label. */
VmFrames *vm_estimate(const VmMethod *method, VmSpan span, int n_extra, gboolean as_labelled);

/* Appends a period to an array of VmSlot: whole, or in equal parts if it is noise in which the
 * method follows quick changes. */
void vm_append_parts(GArray *slots, const VmMethod *method, VmSlot period);
