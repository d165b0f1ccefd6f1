/* All that is decided, once, before a voice is rendered in a treatment. */
#pragma once

#include "core/synthesis/excitations/excitation.h"

/* It borrows the voice and the treatment. */
typedef struct {
    VmMethod method;
    const VmTreatment *treatment;
    const VmExcitation *excitation;
    VmExciteFunc excite;
    double partials_hz; /* the excitation's, or 0 where they are not to be used */
    /* As vm_estimate(), for a span of the result. */
    VmFrames *(*make_frames)(const VmMethod *method, const VmTreatment *treatment, VmSpan span,
                             int n_extra);
} VmEngine;

VmEngine vm_engine_make(const VmVoice *voice, const VmTreatment *treatment);
