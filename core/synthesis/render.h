/* Resynthesis. Each sample is a function of the voice near it and of nothing else, so any span
 * rendered alone is, bit for bit, that part of the whole. With vm_replica_treatment, what is
 * rendered is the replica. */
#pragma once

#include "core/composition/treatment.h"

/* Renders `span` into out[length of span], on the calling thread. */
void vm_render_span(const VmVoice *voice, const VmTreatment *treatment, VmSpan span, float *out);

/* Spans of this length, from a multiple of it, are rendered with the least waste. */
gint64 vm_render_find_piece_length(const VmVoice *voice, const VmTreatment *treatment);

/* The samples that can depend on labels or marks within `changed`, a span of the recording, so long
 * as the treatment stays the same. */
VmSpan vm_render_reach(const VmVoice *voice, const VmTreatment *treatment, VmSpan changed);

/* Whether the result or the replica also depends on which stretches are edited, as what takes from
 * the recording itself does. */
gboolean vm_render_heeds_states(const VmSettings *settings, const VmTreatment *treatment);
