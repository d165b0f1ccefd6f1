/* The frames, and what has to be known of the whole recording to judge one of them. */
#pragma once

#include "core/analysis/labels/noise-floor.h"
#include "core/analysis/pitch/path.h"

/* Arrays have a row for each frame. */
typedef struct {
    const VmFrame *frames;
    const VmPitchPath *path;
    gint64 n_frames;
    VmNoiseFloor *floor;
    VmNoiseFloor *quietest;
    float *level_db;      /* of the voice band */
    float *loud_db;       /* the level of the louder syllables around */
    float *past_db;       /* a peak meter's reading, */
    float *future_db;     /* and the same with time running backward */
    float *octave;        /* log₂ of the path's pitch, gaps filled */
    float *recent_octave; /* its mean where it is sure, over a syllable, */
    float *usual_octave;  /* and over a phrase */
    /* Over some seconds, these tell song from speech, whose vowels fade differently. */
    float *voiced_share;
    float *held_share; /* of the voice, on a steady note */
    float *break_rate; /* starts and stops of the voice, for each of its seconds */
} VmContext;

/* `frames` and `path` must outlive the context. */
VmContext *vm_context_new(const VmFrame *frames, const VmPitchPath *path);
void vm_context_free(VmContext *context);

/* How far a frame's voice band stands above the noise floor. */
static inline float vm_context_clearance_db(const VmContext *context, gint64 i)
{
    const float floor = vm_sum(vm_noise_floor_at(context->floor, i), VM_N_VOICE_BANDS);
    return context->level_db[i] - vm_power_db(floor);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmContext, vm_context_free)
