/* A score's result: its parts, summed. */
#pragma once

#include "core/composition/score/arrangement.h"

/* In place of the index of a part: all that mute and solo let be heard. */
#define VM_HEARD_PARTS (-1)
/* Renders `span` on the calling thread into out[n_channels][length of span], one channel after the
 * other. Any span is, bit for bit, that part of the whole. */
void vm_mix_render_span(const VmArrangement *arrangement, int part, VmSpan span, float *out);

/* The samples in which the two may differ, as an array of VmSpan in order and apart. `changed`
 * holds the samples of this project's recording whose labels, pitch or marks differ. Their
 * settings, sources and takes are the same; where they are not, everything is stale. */
GArray *vm_mix_find_stale(const VmArrangement *before, const VmArrangement *after, VmSpan changed);
