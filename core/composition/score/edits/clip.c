#include "core/composition/score/clip-timing.h"
#include "core/composition/score/edits.h"

const VmVoice *vm_clip_get_voice(const VmClipVoices *voices, const VmClip *clip)
{
    if (clip->take == VM_THIS_PROJECT)
        return voices->own;
    return clip->take < VM_MAX_TAKES ? voices->takes[clip->take] : NULL;
}

double vm_clip_find_beat_s(const VmClipVoices *voices, const VmClip *clip)
{
    const VmVoice *voice = vm_clip_get_voice(voices, clip);
    return clip->at_s + (voice ? vm_clip_find_lead_s(voice, clip) : 0);
}

static int compare_floats(gconstpointer first, gconstpointer second)
{
    const float a = *(const float *)first;
    const float b = *(const float *)second;
    return (a > b) - (a < b);
}

double vm_clip_find_note(const VmClipVoices *voices, const VmClip *clip)
{
    const VmVoice *voice = vm_clip_get_voice(voices, clip);
    if (clip->note != VM_OWN_PITCH || !voice)
        return clip->note;
    const gint64 first = llround(MIN(clip->from_s, clip->to_s) * VM_FRAMES_PER_S);
    const gint64 last = llround(MAX(clip->from_s, clip->to_s) * VM_FRAMES_PER_S);
    g_autoptr(GArray) pitches = g_array_new(FALSE, FALSE, sizeof(float));
    for (gint64 frame = first; frame <= last && frame < voice->pitch->n_frames; frame++) {
        const gint64 sample = vm_frame_to_sample(frame, voice->sound->rate_hz);
        if (sample < voice->sound->n_samples &&
            vm_labels_at(voice->labels, sample) == VM_LABEL_VOICED)
            g_array_append_val(pitches, voice->pitch->hz[frame]);
    }
    if (pitches->len == 0)
        return VM_OWN_PITCH;
    g_array_sort(pitches, compare_floats);
    return vm_hz_to_note(g_array_index(pitches, float, pitches->len / 2));
}

double vm_clip_find_origin_s(const VmClipVoices *voices, const VmClip *clip, double time_s)
{
    const VmVoice *voice = vm_clip_get_voice(voices, clip);
    if (!voice) {
        const double along = CLAMP((time_s - clip->at_s) / clip->duration_s, 0, 1);
        return clip->from_s + along * (clip->to_s - clip->from_s);
    }
    const double rate_hz = voice->sound->rate_hz;
    g_autoptr(GArray) timing = vm_clip_timing_new(voice, clip);
    return vm_clip_timing_get_origin(timing, (time_s - clip->at_s) * rate_hz) / rate_hz;
}

GPtrArray *vm_score_pick(const VmScore *score, const GArray *ids)
{
    g_autoptr(GHashTable) wanted = g_hash_table_new(g_int_hash, g_int_equal);
    for (guint i = 0; i < ids->len; i++)
        g_hash_table_add(wanted, &g_array_index(ids, guint, i));
    GPtrArray *clips = g_ptr_array_new();
    for (guint i = 0; i < score->clips->len; i++)
        if (g_hash_table_contains(wanted, &vm_score_get_clip(score, i)->id))
            g_ptr_array_add(clips, vm_score_get_clip(score, i));
    return clips;
}
