#include "core/composition/score/transcribe.h"

#include "core/composition/score/syllables.h"

guint vm_transcribe(VmScore *score, const VmVoice *voice, VmSpan span, int part)
{
    g_autoptr(GArray) syllables = vm_syllables_find(voice, span);
    for (guint i = 0; i < syllables->len; i++) {
        const VmSyllable *syllable = vm_syllables_get(syllables, i);
        const double middle_s = (syllable->start_s + syllable->end_s) / 2;
        const VmClip clip = {.at_s = syllable->start_s,
                             .duration_s = syllable->end_s - syllable->start_s,
                             .from_s = syllable->start_s,
                             .to_s = syllable->end_s,
                             .note = vm_hz_to_note(vm_pitch_track_at(voice->pitch, middle_s)),
                             .part = part,
                             .take = VM_THIS_PROJECT};
        vm_score_add_clip(score, clip);
    }
    vm_score_sort(score);
    return syllables->len;
}
