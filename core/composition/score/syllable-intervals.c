#include "core/composition/score/syllables.h"

static int compare_starts(gconstpointer first, gconstpointer second)
{
    const VmSyllable *a = first;
    const VmSyllable *b = second;
    return (a->start_s > b->start_s) - (a->start_s < b->start_s);
}

static gboolean has_voice(const VmVoice *voice, VmSyllable syllable)
{
    const VmSpan span = vm_syllable_to_span(syllable, voice->sound->rate_hz);
    for (gint64 at = span.start; at < span.end; at = vm_labels_segment_at(voice->labels, at).end)
        if (vm_labels_at(voice->labels, at) == VM_LABEL_VOICED)
            return TRUE;
    return FALSE;
}

GArray *vm_syllables_from_intervals(const VmVoice *voice, const GArray *intervals)
{
    g_autoptr(GArray) sorted = g_array_copy((GArray *)intervals);
    g_array_sort(sorted, compare_starts);
    GArray *syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    double taken_s = 0;
    for (guint i = 0; i < sorted->len; i++) {
        const VmSyllable *interval = vm_syllables_get(sorted, i);
        const VmSyllable syllable = {MAX(interval->start_s, taken_s),
                                     MIN(interval->end_s, vm_sound_duration_s(voice->sound))};
        if (syllable.end_s - syllable.start_s < VM_MIN_SYLLABLE_S || !has_voice(voice, syllable))
            continue;
        g_array_append_val(syllables, syllable);
        taken_s = syllable.end_s;
    }
    return syllables;
}

void vm_syllables_divide(GArray *syllables, const VmVoice *voice)
{
    g_autoptr(GArray) words = g_array_copy(syllables);
    for (guint i = 0; i < words->len; i++) {
        const VmSpan word = vm_syllable_to_span(*vm_syllables_get(words, i), voice->sound->rate_hz);
        g_autoptr(GArray) found = vm_syllables_find(voice, word);
        for (guint j = 1; j < found->len; j++)
            vm_syllables_split(syllables, vm_syllables_get(found, j)->start_s);
    }
}
