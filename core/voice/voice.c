#include "core/voice/voice.h"

#include "core/voice/pitch-tally.h"

double vm_typical_pitch_hz(const VmLabels *labels, const VmPitchTrack *pitch, int rate_hz)
{
    VmPitchTally tally = {0};
    vm_pitch_tally_add(&tally, labels, pitch, rate_hz, (VmSpan){0, VM_MAX_SAMPLES}, 1);
    return vm_pitch_tally_find_median_hz(&tally);
}

double vm_voice_get_median_pitch_hz(const VmVoice *voice)
{
    return voice->median_pitch_hz > 0
               ? voice->median_pitch_hz
               : vm_typical_pitch_hz(voice->labels, voice->pitch, voice->sound->rate_hz);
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
