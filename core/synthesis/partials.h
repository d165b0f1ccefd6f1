/* The recording's own lower harmonics, carried to the result's pitch and time. Each is followed as
 * a slowly changing amplitude and phase, which hold all that lies between the harmonics too. So an
 * unchanged voice comes back as it was. A changed one keeps each harmonic's own unsteadiness, and
 * gains none, while its level follows the smooth envelope to its new frequency. */
#pragma once

#include "core/composition/treatment.h"
#include "core/voice/method.h"

/* The share of its amplitude that a frequency has in the band up to `top_hz`. In a lowered voice
 * the band ends sooner, as it would be made from harmonics too high to be clean. */
float vm_partials_passband(double hz, double top_hz, double pitch_ratio);

/* Fills out[length of span] with that band of the result, whatever the labels. It has nothing from
 * under the first harmonic, unless the treatment keeps the room's sound. `new_marks` are the
 * result's, from before the span to after it. */
void vm_partials_render(const VmMethod *method, const VmTreatment *treatment, double top_hz,
                        const GArray *new_marks, VmSpan span, float *out);

/* The samples of the recording whose place in the result can depend on the marks in `changed`. */
VmSpan vm_partials_reach(const VmMethod *method, VmSpan changed);
