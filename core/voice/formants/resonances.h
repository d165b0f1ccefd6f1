/* The resonances of one moment: the factors of a small all-pole filter. Not all are formants. */
#pragma once

#include "core/dsp/fft.h"
#include "core/voice/formants/all-pole.h"
#include "core/voice/voice.h"

#define VM_MAX_RESONANCES (VM_ALL_POLE_MAX_ORDER / 2)

typedef struct {
    float hz;
    float bandwidth_hz;
} VmResonance;

typedef struct {
    int n;
    VmResonance at[VM_MAX_RESONANCES]; /* rising */
    /* How far apart such a voice's formants lie on average: 1000 Hz in a man. */
    float spacing_hz;
} VmResonances;

/* Depends on the sound, on the voice's typical pitch, and on the pitch of this frame alone. */
void vm_resonances_find(const VmVoice *voice, gint64 frame, VmFftCache *ffts,
                        VmResonances *resonances);
