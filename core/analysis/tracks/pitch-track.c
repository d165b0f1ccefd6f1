#include "core/analysis/tracks/pitch-track.h"

#define DEFAULT_HZ 100.0F
#define STEPS_PER_HZ 100

VmPitchTrack *vm_pitch_track_new(gint64 n_frames)
{
    g_assert(n_frames > 0);
    VmPitchTrack *track = g_new0(VmPitchTrack, 1);
    g_atomic_ref_count_init(&track->references);
    track->n_frames = n_frames;
    track->hz = g_new(float, n_frames);
    track->states = g_new0(guint8, n_frames);
    for (gint64 i = 0; i < n_frames; i++)
        track->hz[i] = DEFAULT_HZ;
    return track;
}

VmPitchTrack *vm_pitch_track_ref(VmPitchTrack *track)
{
    g_atomic_ref_count_inc(&track->references);
    return track;
}

void vm_pitch_track_unref(VmPitchTrack *track)
{
    if (!g_atomic_ref_count_dec(&track->references))
        return;
    g_free(track->hz);
    g_free(track->states);
    g_free(track);
}

static VmPitchTrack *make_writable(VmPitchTrack *track)
{
    if (g_atomic_ref_count_compare(&track->references, 1))
        return track;
    VmPitchTrack *copy = g_new0(VmPitchTrack, 1);
    g_atomic_ref_count_init(&copy->references);
    copy->n_frames = track->n_frames;
    copy->hz = g_memdup2(track->hz, track->n_frames * sizeof *track->hz);
    copy->states = g_memdup2(track->states, track->n_frames);
    vm_pitch_track_unref(track);
    return copy;
}

float vm_pitch_round(double hz)
{
    const double bounded_hz = fmin(fmax(hz, VM_PITCH_MIN_HZ), VM_PITCH_MAX_HZ);
    return (float)(rint(bounded_hz * STEPS_PER_HZ) / STEPS_PER_HZ);
}

void vm_pitch_track_set(VmPitchTrack **track, gint64 frame, double hz, VmState state)
{
    g_assert(frame >= 0 && frame < (*track)->n_frames);
    VmPitchTrack *self = *track = make_writable(*track);
    self->hz[frame] = vm_pitch_round(hz);
    self->states[frame] = state;
}

double vm_pitch_track_at(const VmPitchTrack *track, double time_s)
{
    const double position = CLAMP(time_s * VM_FRAMES_PER_S, 0, (double)(track->n_frames - 1));
    const gint64 frame = (gint64)position;
    const double before_hz = track->hz[frame];
    const double after_hz = track->hz[MIN(frame + 1, track->n_frames - 1)];
    return before_hz + (position - (double)frame) * (after_hz - before_hz);
}

static gint64 first_frame_from(gint64 sample, int rate_hz)
{
    const gint64 frame = vm_sample_to_frame(sample, rate_hz);
    return vm_frame_to_sample(frame, rate_hz) < sample ? frame + 1 : frame;
}

VmSpan vm_pitch_track_frames_in(const VmPitchTrack *track, VmSpan samples, int rate_hz)
{
    const VmSpan frames = {first_frame_from(samples.start, rate_hz),
                           first_frame_from(samples.end, rate_hz)};
    return vm_span_intersect(frames, (VmSpan){0, track->n_frames});
}
