#include "core/composition/score/vowels.h"

GArray *vm_vowels_find(const VmVoice *voice, VmSpan span)
{
    GArray *vowels = g_array_new(FALSE, FALSE, sizeof(VmVowel));
    span = vm_span_intersect(span, vm_sound_span(voice->sound));
    for (VmSpan segment = {0, span.start}; segment.end < span.end;) {
        segment = vm_span_intersect(vm_labels_segment_at(voice->labels, segment.end), span);
        const VmVowel vowel = {segment, vm_span_widen(segment, -vm_span_length(segment) / 4)};
        if (vm_labels_at(voice->labels, segment.start) == VM_LABEL_VOICED)
            g_array_append_val(vowels, vowel);
    }
    return vowels;
}
