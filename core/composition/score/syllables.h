/* The syllables of a recording, which the notes of a tune take in turn. Every array here is of
 * VmSyllable, in order and apart. */
#pragma once

#include "core/composition/score/score.h"
#include "core/voice/voice.h"

/* The least that moving or splitting leaves of a syllable. */
#define VM_MIN_SYLLABLE_S 0.01

/* Each has a vowel that can carry a note, with its consonants and no pause. They are those whose
 * vowel starts in `span`, and are the same however the recording is divided into spans. */
GArray *vm_syllables_find(const VmVoice *voice, VmSpan span);
/* The composer's if any are set, else those found in the whole recording. */
GArray *vm_syllables_dup(const VmScore *score, const VmVoice *voice);

/* Syllables from the intervals of a text tier, given as an array of VmSyllable in any order. Each
 * interval is one syllable. Those in which nothing is voiced are left out, as they cannot sing. */
GArray *vm_syllables_from_intervals(const VmVoice *voice, const GArray *intervals);
/* Divides each into the syllables that are found in it, which suits a tier of words. */
void vm_syllables_divide(GArray *syllables, const VmVoice *voice);

/* The index of the first that ends after `time_s`, or their number if none does. */
guint vm_syllables_search(const GArray *syllables, double time_s);
/* The index of the one that holds `time_s`, or −1. */
int vm_syllables_find_at(const GArray *syllables, double time_s);

/* These two move an edge as near to `time_s` as it can go. A neighbour that touches the edge, or
 * is in its way, follows it. */
void vm_syllables_move_start(GArray *syllables, guint index, double time_s);
void vm_syllables_move_end(GArray *syllables, guint index, double time_s);
/* FALSE, and nothing changes, unless `time_s` is well inside a syllable. */
gboolean vm_syllables_split(GArray *syllables, double time_s);
/* Makes one of all from `first` to `last`. FALSE, and nothing changes, unless they are several. */
gboolean vm_syllables_merge(GArray *syllables, guint first, guint last);
/* Makes this stretch a syllable. Others give way to it. Returns its index. */
guint vm_syllables_insert(GArray *syllables, VmSyllable syllable);

static inline VmSyllable *vm_syllables_get(const GArray *syllables, guint index)
{
    return &g_array_index(syllables, VmSyllable, index);
}

static inline VmSpan vm_syllable_to_span(VmSyllable syllable, int rate_hz)
{
    return (VmSpan){llround(syllable.start_s * rate_hz), llround(syllable.end_s * rate_hz)};
}
