#include "core/composition/score/syllables.h"

#define SHORTEST_VOWEL_S 0.04

GArray *vm_syllables_find(const VmVoice *voice, VmSpan span)
{
    GArray *syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    const double rate_hz = voice->sound->rate_hz;
    span = vm_span_intersect(span, vm_sound_span(voice->sound));
    for (VmSpan segment = {0, span.start}; segment.end < span.end;) {
        segment = vm_labels_segment_at(voice->labels, segment.end);
        if (segment.start < span.start ||
            vm_labels_at(voice->labels, segment.start) != VM_LABEL_VOICED ||
            (double)vm_span_length(segment) < SHORTEST_VOWEL_S * rate_hz)
            continue;
        gint64 start = segment.start;
        if (vm_labels_at(voice->labels, start - 1) == VM_LABEL_UNVOICED)
            start = vm_labels_segment_at(voice->labels, start - 1).start;
        const VmSyllable syllable = {(double)start / rate_hz, (double)segment.end / rate_hz};
        g_array_append_val(syllables, syllable);
    }
    return syllables;
}

GArray *vm_syllables_dup(const VmScore *score, const VmVoice *voice)
{
    return score->syllables ? g_array_copy(score->syllables)
                            : vm_syllables_find(voice, vm_sound_span(voice->sound));
}
