/* Standard MIDI Files: their numbers, and how their bytes are put together. */
#pragma once

#include <glib.h>

#define VM_MIDI_N_CHANNELS 16
#define VM_MIDI_N_KEYS 128
#define VM_MIDI_DRUM_CHANNEL 9 /* counted from 0 */
#define VM_MIDI_MAX_VALUE 127
#define VM_MIDI_MIDDLE_VALUE 64
#define VM_MIDI_MIDDLE_BEND 8192
#define VM_MIDI_BEND_RANGE 2 /* semitones, until a file sets another */
#define VM_MIDI_MAX_TICK 0x0FFFFFFF
/* General MIDI's loudness: this many dB for each tenfold of velocity. */
#define VM_MIDI_VELOCITY_DB 40

/* Status bytes. All but the last three have the channel in their low half. */
enum {
    VM_MIDI_NOTE_OFF = 0x80,
    VM_MIDI_NOTE_ON = 0x90,
    VM_MIDI_CONTROL = 0xB0,
    VM_MIDI_PROGRAM = 0xC0,
    VM_MIDI_PRESSURE = 0xD0,
    VM_MIDI_BEND = 0xE0,
    VM_MIDI_SYSEX = 0xF0,
    VM_MIDI_ESCAPE = 0xF7,
    VM_MIDI_META = 0xFF,
};

enum {
    VM_MIDI_META_NAME = 0x03,
    VM_MIDI_META_PORT = 0x21,
    VM_MIDI_META_END = 0x2F,
    VM_MIDI_META_TEMPO = 0x51,
    VM_MIDI_META_METRE = 0x58,
};

/* Controllers. The range of bend is registered parameter 0. */
enum {
    VM_MIDI_DATA = 6,
    VM_MIDI_PAN = 10,
    VM_MIDI_DATA_FINE = 38,
    VM_MIDI_OTHER_PARAMETER_FINE = 98,
    VM_MIDI_OTHER_PARAMETER = 99,
    VM_MIDI_PARAMETER_FINE = 100,
    VM_MIDI_PARAMETER = 101,
    VM_MIDI_ALL_SOUND_OFF = 120,
    VM_MIDI_RESET = 121,
    VM_MIDI_ALL_NOTES_OFF = 123,
};

typedef struct {
    GByteArray *bytes;
    guint track_start;
    gint64 tick;
} VmMidiWriter;

/* Begins a file of type 1. The caller frees `bytes`. */
VmMidiWriter vm_midi_writer_begin(int n_tracks, int ticks_per_quarter);
void vm_midi_writer_begin_track(VmMidiWriter *writer);
void vm_midi_writer_end_track(VmMidiWriter *writer);

/* A tick is at most VM_MIDI_MAX_TICK. One that is earlier than the track's last is taken as that.
 */
void vm_midi_writer_add(VmMidiWriter *writer, gint64 tick, int status, int first, int second);
void vm_midi_writer_add_meta(VmMidiWriter *writer, gint64 tick, int type, const void *data,
                             guint length);
void vm_midi_writer_add_tempo(VmMidiWriter *writer, gint64 tick, guint32 quarter_us);
