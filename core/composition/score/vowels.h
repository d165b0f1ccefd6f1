/* Where the vowels lie in a stretch of a recording. In a clip with a note they take up the change
 * of length, and the first of them starts on the beat. */
#pragma once

#include "core/voice/voice.h"

/* In samples of the recording. */
typedef struct {
    VmSpan span;
    VmSpan core; /* the steady part of it, which is the one to draw out; never empty */
} VmVowel;

/* An array of VmVowel, in order, apart and within `span`. It is empty only if nothing there is
 * voiced. It depends on the labels within `span` alone, and takes time in proportion to it. */
GArray *vm_vowels_find(const VmVoice *voice, VmSpan span);
