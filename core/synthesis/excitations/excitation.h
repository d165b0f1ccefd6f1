/* What drives the filter. Each kind is a row of one table. */
#pragma once

#include "core/composition/treatment.h"
#include "core/voice/method.h"

/* Adds `span` of an excitation to out[length of span]. The frames go on for four periods beyond
 * each end. */
typedef void (*VmExciteFunc)(const VmMethod *method, const VmTreatment *treatment,
                             const VmFrames *frames, VmSpan span, float *out);

typedef struct {
    VmExcitationNeeds needs;
    VmExciteFunc excite;
    /* Stands in for that where frames have colours, or the model needs clean impulses. May be NULL.
     */
    VmExciteFunc excite_coloured;
    /* Up to here the recording's own partials take the place of what the filter gives. May be 0. */
    double partials_hz;
    /* Whether U is the recording itself, wherever nothing asks for it to change. */
    gboolean keeps_noise;
} VmExcitation;

/* The one that the settings name, unless the treatment has a source. */
const VmExcitation *vm_excitation_choose(const VmSettings *settings, const VmTreatment *treatment);
VmExciteFunc vm_excitation_choose_func(const VmExcitation *excitation, const VmMethod *method,
                                       gboolean whispers);
