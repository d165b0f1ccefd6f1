/* libsmf saves only to a file of its own opening, so neither atomically nor to a pipe. */
#include "core/formats/midi/midi.h"

#include <string.h>

static void add_number(GByteArray *bytes, guint32 number, guint n_bytes)
{
    const guint32 big_endian = GUINT32_TO_BE(number);
    g_byte_array_append(bytes, (const guint8 *)&big_endian + sizeof number - n_bytes, n_bytes);
}

/* Seven bits a byte; the eighth says that more follow. */
static void add_quantity(GByteArray *bytes, guint32 number)
{
    for (int shift = 21; shift > 0; shift -= 7)
        if (number >> shift)
            add_number(bytes, 0x80 | (number >> shift), 1);
    add_number(bytes, number & 0x7F, 1);
}

VmMidiWriter vm_midi_writer_begin(int n_tracks, int ticks_per_quarter)
{
    GByteArray *bytes = g_byte_array_append(g_byte_array_new(), (const guint8 *)"MThd", 4);
    add_number(bytes, 6, 4);
    add_number(bytes, 1, 2);
    add_number(bytes, n_tracks, 2);
    add_number(bytes, ticks_per_quarter, 2);
    return (VmMidiWriter){.bytes = bytes};
}

void vm_midi_writer_begin_track(VmMidiWriter *writer)
{
    add_number(g_byte_array_append(writer->bytes, (const guint8 *)"MTrk", 4), 0, 4);
    writer->track_start = writer->bytes->len;
    writer->tick = 0;
}

void vm_midi_writer_end_track(VmMidiWriter *writer)
{
    vm_midi_writer_add(writer, writer->tick, VM_MIDI_META, VM_MIDI_META_END, 0);
    const guint32 length = GUINT32_TO_BE(writer->bytes->len - writer->track_start);
    memcpy(writer->bytes->data + writer->track_start - sizeof length, &length, sizeof length);
}

static void add_delay(VmMidiWriter *writer, gint64 tick)
{
    tick = MAX(tick, writer->tick);
    add_quantity(writer->bytes, (guint32)(tick - writer->tick));
    writer->tick = tick;
}

void vm_midi_writer_add(VmMidiWriter *writer, gint64 tick, int status, int first, int second)
{
    add_delay(writer, tick);
    g_byte_array_append(writer->bytes, (guint8[]){status, first, second}, 3);
}

void vm_midi_writer_add_meta(VmMidiWriter *writer, gint64 tick, int type, const void *data,
                             guint length)
{
    add_delay(writer, tick);
    add_quantity(g_byte_array_append(writer->bytes, (guint8[]){VM_MIDI_META, type}, 2), length);
    g_byte_array_append(writer->bytes, data, length);
}

void vm_midi_writer_add_tempo(VmMidiWriter *writer, gint64 tick, guint32 quarter_us)
{
    const guint32 big_endian = GUINT32_TO_BE(quarter_us);
    vm_midi_writer_add_meta(writer, tick, VM_MIDI_META_TEMPO, (const guint8 *)&big_endian + 1, 3);
}
