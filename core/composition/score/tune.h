/* Setting notes on syllables. Each note becomes a clip whose vowel starts on the beat, with its
 * consonants ahead of it. Consonants that would crowd a note are cut short. */
#pragma once

#include "core/composition/score/score.h"
#include "core/voice/voice.h"

typedef struct {
    double beat_s;     /* 0 or later */
    double duration_s; /* as written, from the beat */
    double note;
    double gain_db;
    double pan;
    VmCurve *bend; /* semitones, over the seconds since the beat; borrowed, or NULL */
    int part;      /* the index of one that the score has */
} VmTuneNote;

/* Adds a clip for each of an array of VmTuneNote, which may be in any order. In each part the
 * notes take `syllables`, of which there is at least one, in turn from the index `first`, and
 * begin again when those run out. The score ends up sorted; check it with
 * vm_score_check(). */
void vm_tune_set(VmScore *score, const VmVoice *voice, const GArray *syllables, guint first,
                 const GArray *notes);

/* Adds one note to a sorted score, which stays sorted, and returns its clip's id. The note before
 * it in the part now ends where its consonants begin, and it ends where the next clip begins. */
guint vm_tune_add_note(VmScore *score, const VmVoice *voice, VmSyllable syllable,
                       const VmTuneNote *note);

/* Moves a clip's start and end so that its beat is at `beat_s` and it ends at `end_s`, which is
 * later. Where its consonants would start before 0, they are cut short. */
void vm_tune_place_clip(const VmVoice *voice, VmClip *clip, double beat_s, double end_s);
