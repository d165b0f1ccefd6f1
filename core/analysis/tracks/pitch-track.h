/* The pitch track: a usable pitch every 5 ms, whatever the label. Frame i lies at i × 5 ms. */
#pragma once

#include "core/analysis/tracks/labels.h"

#include <math.h>

#define VM_FRAMES_PER_S 200
/* What a track can hold: a little more than the 50 to 1100 Hz that the tracker searches. */
#define VM_PITCH_MIN_HZ 40.0
#define VM_PITCH_MAX_HZ 1500.0

/* Shared by reference. Read the fields freely; write only through vm_pitch_track_set(). */
typedef struct {
    gatomicrefcount references;
    gint64 n_frames;
    float *hz;      /* [n_frames] */
    guint8 *states; /* [n_frames] of VmState */
} VmPitchTrack;

/* One frame of a track. */
typedef struct {
    gint64 frame;
    float hz;
    VmState state;
} VmPitchPoint;

/* The frames of a recording: those at or before its last sample. */
static inline gint64 vm_count_frames(gint64 n_samples, int rate_hz)
{
    return (n_samples - 1) * VM_FRAMES_PER_S / rate_hz + 1;
}

static inline gint64 vm_frame_to_sample(gint64 frame, int rate_hz)
{
    return llround((double)frame * rate_hz / VM_FRAMES_PER_S);
}

/* The nearest frame, which may be one past the last. */
static inline gint64 vm_sample_to_frame(gint64 sample, int rate_hz)
{
    return llround((double)sample * VM_FRAMES_PER_S / rate_hz);
}

/* An automatic track at 100 Hz throughout. */
VmPitchTrack *vm_pitch_track_new(gint64 n_frames);
VmPitchTrack *vm_pitch_track_ref(VmPitchTrack *track);
void vm_pitch_track_unref(VmPitchTrack *track);

/* Within the limits and to 0.01 Hz, as a project file keeps it. */
float vm_pitch_round(double hz);
/* Stores `hz`, rounded. If others share
 * `*track`, it is first replaced by a copy, so what they hold never changes. */
void vm_pitch_track_set(VmPitchTrack **track, gint64 frame, double hz, VmState state);

/* The pitch at any time, interpolated between frames and held beyond the ends. */
double vm_pitch_track_at(const VmPitchTrack *track, double time_s);

/* The frame nearest to a sample, which may lie outside the recording. */
static inline gint64 vm_pitch_track_nearest_frame(const VmPitchTrack *track, gint64 sample,
                                                  int rate_hz)
{
    const gint64 frame = vm_sample_to_frame(sample, rate_hz);
    return CLAMP(frame, 0, track->n_frames - 1);
}

/* The frames that lie within a span of samples. */
VmSpan vm_pitch_track_frames_in(const VmPitchTrack *track, VmSpan samples, int rate_hz);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmPitchTrack, vm_pitch_track_unref)
