#include "core/voice/voice.h"

#define USUAL_PITCH_HZ 150

double vm_typical_pitch_hz(const VmLabels *labels, const VmPitchTrack *pitch, int rate_hz)
{
    gint64 counts[(int)VM_PITCH_MAX_HZ + 1] = {0};
    gint64 n_voiced = 0;
    for (gsize i = 0; i < vm_labels_get_n_stretches(labels); i++) {
        const VmStretch *stretch = &vm_labels_get_stretches(labels)[i];
        if (stretch->label != VM_LABEL_VOICED)
            continue;
        const VmSpan frames = vm_pitch_track_frames_in(pitch, stretch->span, rate_hz);
        for (gint64 frame = frames.start; frame < frames.end; frame++)
            counts[lroundf(pitch->hz[frame])]++;
        n_voiced += vm_span_length(frames);
    }
    if (n_voiced == 0)
        return USUAL_PITCH_HZ;

    int hz = 0;
    for (gint64 n_lower = counts[0]; 2 * n_lower < n_voiced; n_lower += counts[hz])
        hz++;
    return hz;
}

gboolean vm_voice_is_overruled(const VmVoice *voice, gint64 sample)
{
    const VmStretch *stretch =
        vm_labels_get_stretches(voice->labels) + vm_labels_find(voice->labels, sample);
    const gint64 nearest =
        vm_pitch_track_nearest_frame(voice->pitch, sample, voice->sound->rate_hz);
    return (stretch->state == VM_STATE_EDITED ||
            voice->pitch->states[nearest] == VM_STATE_EDITED) &&
           !vm_marks_is_locked(voice->marks, sample);
}
