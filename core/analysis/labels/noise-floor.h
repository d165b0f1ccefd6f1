/* The recording's own background noise, band by band, as it changes over time. */
#pragma once

#include "core/analysis/frames/frame.h"

typedef struct VmNoiseFloor VmNoiseFloor;

/* The least that each band holds for some seconds around. Where the voice never pauses, this is
 * the voice at its weakest. Digital silence is passed over. */
VmNoiseFloor *vm_noise_floor_new(const VmFrame *frames, gint64 n_frames);

/* The quietest 50 ms of each band for some seconds around, digital silence included. A closure is
 * enough to show that a breath is not the room, and a gate that there is no room to hear. */
VmNoiseFloor *vm_noise_floor_new_quietest(const VmFrame *frames, gint64 n_frames);
void vm_noise_floor_free(VmNoiseFloor *floor);

/* The power in each of VM_N_BANDS, never less than VM_NO_POWER. */
const float *vm_noise_floor_at(const VmNoiseFloor *floor, gint64 frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmNoiseFloor, vm_noise_floor_free)
