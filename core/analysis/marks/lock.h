/* The phase of the glottal cycle on each pitch frame, where the recording shows it. */
#pragma once

#include "core/analysis/tracks/pitch-track.h"
#include "core/base/sound.h"

/* Stands for a phase on frames that have no steady pulses at the track's pitch. */
#define VM_UNLOCKED (-1.0F)
/* A frame's result depends on the pitch of this many frames on either side. */
#define VM_LOCK_REACH 16

/* The cycles from one frame to the next, as the pitch alone has it. */
static inline double vm_cycles_between(float from_hz, float to_hz)
{
    return ((double)from_hz + to_hz) / (2 * VM_FRAMES_PER_S);
}

/* Fills phases[length of frames] with cycles since the last pulse, from 0 up to 1. Unlocked frames
 * come at least five together, except at the ends of the track. */
void vm_marks_lock(const VmSound *guide, const VmPitchTrack *pitch, VmSpan frames, float *phases);
