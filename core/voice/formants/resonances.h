/* The resonances of one moment: the factors of a small all-pole filter. Not all are formants. */
#pragma once

#include "core/voice/formants/closed-phase.h"
#include "core/voice/voice.h"

#define VM_MAX_RESONANCES (VM_CLOSED_PHASE_MAX_ORDER / 2)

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

/* Keeps what one frame shares with the next. For one thread. */
typedef struct VmResonanceFinder VmResonanceFinder;

/* Borrows `voice`. */
VmResonanceFinder *vm_resonance_finder_new(const VmVoice *voice);
void vm_resonance_finder_free(VmResonanceFinder *finder);

/* Depends on the sound, on the voice's typical pitch, and on the pitch of this frame alone. It is
 * quickest for frames in order. */
VmResonances vm_resonances_find(VmResonanceFinder *finder, gint64 frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmResonanceFinder, vm_resonance_finder_free)
