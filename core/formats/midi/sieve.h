/* What makes a MIDI file safe for libsmf 1.3. That library aborts, or reads out of bounds, on a
 * file that is cut off. It fails on sound files too: those with an escaped event, a text of 128
 * bytes, a track with no end mark, or time in frames. So it is given only what has been checked
 * here. */
#pragma once

#include <glib.h>

#define VM_MIDI_MAX_EVENTS 1000000

typedef struct {
    /* A file of one track: the notes, controllers, bends, tempos and metres of all tracks. */
    GByteArray *bytes;
    GArray *tracks;     /* of int: the track that each of its events came from */
    GPtrArray *names;   /* of each track, on one line and perhaps empty */
    gboolean has_tempo; /* FALSE if its time is in frames */
} VmMidiSieved;

gboolean vm_midi_is(const char *bytes, gsize length);
/* Errors name no file. `sieved` is to be cleared even after one. */
gboolean vm_midi_sieve(const char *bytes, gsize length, VmMidiSieved *sieved, GError **error);
void vm_midi_sieved_clear(VmMidiSieved *sieved);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(VmMidiSieved, vm_midi_sieved_clear)
