/* A part sings one note at a time, so the notes of a MIDI line may need several. */
#pragma once

#include "core/formats/midi/song.h"

typedef struct {
    VmMidiNote note;
    int voice;      /* from 0, which has the top of a chord */
    guint syllable; /* counted through the line; the notes of a chord have the same */
} VmSungNote;

/* From an array of VmMidiNote, in order, to one of VmSungNote in which each voice's notes are in
 * order and apart. It stops short once it needs more than VM_MAX_PARTS voices. */
GArray *vm_spread_chords(const GArray *notes, int *n_voices);
