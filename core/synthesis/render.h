/* Resynthesis. Each sample is a function of the voice near it and of nothing else, so any span
 * rendered alone is, bit for bit, that part of the whole. */
#pragma once

#include "core/synthesis/voice.h"

/* Renders `span` of the replica into out[length of span], on the calling thread. */
void vm_render_span(const VmVoice *voice, VmSpan span, float *out);

/* Renders all of it, on all cores. Fails only by being cancelled. */
VmSound *vm_render(const VmVoice *voice, const VmJob *job, GError **error);

/* The samples of the replica that can depend on labels or marks within `changed`. */
VmSpan vm_render_reach(const VmVoice *voice, VmSpan changed);
