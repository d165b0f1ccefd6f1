/* The notes of a MIDI file, in seconds. */
#pragma once

#include "core/composition/score/score.h"

typedef struct {
    double start_s;
    double end_s;
    int key;
    int velocity;
    int pan; /* as its controller has it */
} VmMidiNote;

/* What one track plays on one channel. */
typedef struct {
    char *name;    /* another line may have the same */
    GArray *notes; /* of VmMidiNote, in order of their starts */
    GArray *bends; /* of VmBreakpoint, in order: the semitones from then on; the first is at 0 */
} VmMidiLine;

typedef struct {
    GPtrArray *lines; /* of VmMidiLine, by track and channel; without the drums */
    /* At the first note. */
    double quarters_per_minute; /* 0 if the file counts in frames */
    int metre[2];               /* such as 6 and 8 */
    gboolean changes_tempo;
    int n_drum_notes;
    int n_unended;
} VmMidiSong;

/* Errors name no file. */
VmMidiSong *vm_midi_song_read(const char *bytes, gsize length, GError **error);
void vm_midi_song_free(VmMidiSong *song);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmMidiSong, vm_midi_song_free)
