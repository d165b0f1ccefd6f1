/* The first four formants through V, as smooth tracks. They are derived from the sound, the labels
 * and the pitch when someone asks, and never saved. Any span of them is, bit for bit, that part of
 * the whole. */
#pragma once

#include "core/voice/voice.h"

#define VM_N_FORMANTS 4

/* All 0 outside V. Within it the frequencies rise, and only a formant that the recording's sample
 * rate cannot hold is 0. One that the sound does not show is carried on, and made wide. */
typedef struct {
    float hz[VM_N_FORMANTS];
    float bandwidth_hz[VM_N_FORMANTS];
} VmFormants;

/* Fills out[length of `frames`], which are those of the pitch track and may lie outside the
 * recording. Any thread may call it. */
void vm_formants_find(const VmVoice *voice, VmSpan frames, VmFormants *out);

/* The samples whose formants can depend on the labels, pitch or marks within `changed`. */
VmSpan vm_formants_reach(const VmVoice *voice, VmSpan changed);
