/* One clip as its part plays it, muted or not, rendered as it is read. For one thread at a time. */
#pragma once

#include "core/composition/score/arrangement.h"

typedef struct VmClipSound VmClipSound;

/* It holds a reference to the arrangement, of whose score `clip` is. */
VmClipSound *vm_clip_sound_new(VmArrangement *arrangement, const VmClip *clip, int rate_hz);
void vm_clip_sound_free(VmClipSound *sound);
/* Before the first read: it is all the parts that are heard, for as long as the clip lasts. */
void vm_clip_sound_accompany(VmClipSound *sound);

/* The samples of the score that the clip takes up. */
VmSpan vm_clip_sound_get_span(const VmClipSound *sound);
/* As vm_wave_play() in stereo, for samples within those. Reading on through them renders each once
 * or twice, however much the reads overlap. */
void vm_clip_sound_read(VmClipSound *sound, VmSpan span, float *out);
