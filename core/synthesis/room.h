/* The recording's own sound in its pauses, re-timed with the voice. Where time runs on unchanged,
 * it is the very samples. Elsewhere it is noise with their spectrum, which neither loops nor hums.
 */
#pragma once

#include "core/composition/treatment.h"

/* Fills out[length of span], as if all of it were a pause. */
void vm_room_render(const VmVoice *voice, const VmTreatment *treatment, VmSpan span, float *out);

/* Whether it gives the very samples around this one of the result. */
gboolean vm_room_is_verbatim(const VmVoice *voice, const VmTreatment *treatment, gint64 position);

/* The samples of the result that can depend on the labels in `changed`. */
VmSpan vm_room_reach(const VmVoice *voice, const VmTreatment *treatment, VmSpan changed);
