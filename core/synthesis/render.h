/* Resynthesis. Each sample is a function of the voice near it and of nothing else, so any span
 * rendered alone is, bit for bit, that part of the whole. */
#pragma once

#include "core/synthesis/voice.h"

/* Each of these concerns the result if the voice has a plan, and otherwise the replica. */

gint64 vm_render_get_n_samples(const VmVoice *voice);

/* Renders `span` into out[length of span], on the calling thread. */
void vm_render_span(const VmVoice *voice, VmSpan span, float *out);

/* Renders all of it, on all cores. Fails only by being cancelled. */
VmSound *vm_render(const VmVoice *voice, const VmJob *job, GError **error);

/* The samples that can depend on labels or marks within `changed`, a span of the recording, so long
 * as the plan stays the same. */
VmSpan vm_render_reach(const VmVoice *voice, VmSpan changed);
