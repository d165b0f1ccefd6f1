#include "core/formats/midi/sieve.h"

#include "core/base/error.h"
#include "core/base/printable.h"
#include "core/formats/midi/midi.h"
#include "core/formats/text/encoding.h"

#include <glib/gi18n.h>
#include <string.h>

#define RIFF_HEADER_BYTES 20
#define MAX_NAME_BYTES 256
#define TEMPO_BYTES 3
#define METRE_BYTES 4
#define MAX_METRE_POWER 6
#define IN_FRAMES 0x8000
/* This stands for 30 frames in 1.001 s. */
#define DROP_FRAME_RATE 29

/* Reading past the end gives zeros, and is remembered. */
typedef struct {
    const guint8 *at;
    const guint8 *end;
    gboolean has_failed;
} Bytes;

typedef struct {
    gint64 tick;
    int track;
    guint8 status;
    guint8 type;        /* of a meta event */
    const guint8 *data; /* in the file */
} Event;

typedef struct {
    VmMidiSieved *result;
    GArray *events;
    gint64 last_tick;
} Sieve;

static Bytes take(Bytes *bytes, gsize n)
{
    const guint8 *start = bytes->at;
    bytes->has_failed |= n > (gsize)(bytes->end - start);
    bytes->at = bytes->has_failed ? bytes->end : start + n;
    return (Bytes){start, bytes->at, bytes->has_failed};
}

static guint32 take_number(Bytes *bytes, gsize n)
{
    guint32 number = 0;
    for (Bytes own = take(bytes, n); own.at < own.end; own.at++)
        number = number << 8 | *own.at;
    return number;
}

static guint32 take_quantity(Bytes *bytes)
{
    guint32 number = 0;
    for (int i = 0; i < 4; i++) {
        const guint32 byte = take_number(bytes, 1);
        number = number << 7 | (byte & 0x7F);
        if (byte < 0x80)
            return number;
    }
    bytes->has_failed = TRUE;
    return 0;
}

/* Windows may wrap a MIDI file in RIFF. */
static gsize find_start(const char *bytes, gsize length)
{
    const gboolean is_wrapped = length >= RIFF_HEADER_BYTES && memcmp(bytes, "RIFF", 4) == 0 &&
                                memcmp(bytes + 8, "RMIDdata", 8) == 0;
    return is_wrapped ? RIFF_HEADER_BYTES : 0;
}

gboolean vm_midi_is(const char *bytes, gsize length)
{
    const gsize start = find_start(bytes, length);
    return length >= start + 4 && memcmp(bytes + start, "MThd", 4) == 0;
}

static char *dup_name(Bytes data)
{
    const gsize length = strnlen((const char *)data.at, MIN(data.end - data.at, MAX_NAME_BYTES));
    g_autofree char *raw = g_strndup((const char *)data.at, length);
    g_autofree char *text = vm_decode_text(raw, length, &(int){0}, NULL);
    return vm_dup_printable(text ? g_strstrip(text) : "", -1, "");
}

static void sift_meta(Sieve *sieve, Event event, Bytes data)
{
    char **name = (char **)&sieve->result->names->pdata[event.track];
    const gssize length = data.end - data.at;
    event.data = data.at;
    if (event.type == VM_MIDI_META_NAME && !**name) {
        g_free(*name);
        *name = dup_name(data);
    }
    if (!sieve->result->has_tempo)
        return;
    if ((event.type == VM_MIDI_META_TEMPO && take_number(&data, TEMPO_BYTES) > 0 &&
         length == TEMPO_BYTES) ||
        (event.type == VM_MIDI_META_METRE && length == METRE_BYTES && event.data[0] > 0 &&
         event.data[1] <= MAX_METRE_POWER))
        g_array_append_val(sieve->events, event);
}

static void sift_message(Sieve *sieve, Event event, Bytes *bytes)
{
    const int kind = event.status & 0xF0;
    event.data = bytes->at;
    const guint32 values =
        take_number(bytes, kind == VM_MIDI_PROGRAM || kind == VM_MIDI_PRESSURE ? 1 : 2);
    bytes->has_failed |= kind < VM_MIDI_NOTE_OFF || kind == VM_MIDI_SYSEX || (values & 0x8080);
    if (kind == VM_MIDI_NOTE_OFF || kind == VM_MIDI_NOTE_ON || kind == VM_MIDI_CONTROL ||
        kind == VM_MIDI_BEND)
        g_array_append_val(sieve->events, event);
}

/* `running` holds the track, the tick and the running status. Returns FALSE at the track's end. */
static gboolean sift_event(Sieve *sieve, Bytes *bytes, Event *running)
{
    running->tick += take_quantity(bytes);
    Event event = *running;
    if (bytes->at < bytes->end && *bytes->at >= VM_MIDI_NOTE_OFF)
        event.status = *bytes->at++;
    if (event.status == VM_MIDI_META) {
        event.type = take_number(bytes, 1);
        const Bytes data = take(bytes, take_quantity(bytes));
        sift_meta(sieve, event, data);
    } else if (event.status == VM_MIDI_SYSEX || event.status == VM_MIDI_ESCAPE) {
        take(bytes, take_quantity(bytes));
    } else {
        running->status = event.status;
        sift_message(sieve, event, bytes);
    }
    return event.type != VM_MIDI_META_END && bytes->at < bytes->end;
}

static gboolean sift_track(Sieve *sieve, Bytes bytes, GError **error)
{
    Event running = {.track = (int)sieve->result->names->len};
    g_ptr_array_add(sieve->result->names, g_strdup(""));
    for (gboolean going = bytes.at < bytes.end; going;) {
        going = sift_event(sieve, &bytes, &running);
        if (bytes.has_failed) {
            g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("track %d of the MIDI file is damaged"),
                        running.track + 1);
            return FALSE;
        }
        if (sieve->events->len > VM_MIDI_MAX_EVENTS) {
            g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                        _("it has more than the limit of %d MIDI events"), VM_MIDI_MAX_EVENTS);
            return FALSE;
        }
    }
    sieve->last_tick = MAX(sieve->last_tick, running.tick);
    return running.tick <= VM_MIDI_MAX_TICK ||
           vm_refuse_input(error, _("the MIDI file is too long"));
}

/* A chunk of another kind is passed over, as the standard asks. */
static gboolean sift_tracks(Sieve *sieve, Bytes *file, guint n_tracks, GError **error)
{
    while (sieve->result->names->len < n_tracks) {
        const Bytes kind = take(file, 4);
        const Bytes chunk = take(file, take_number(file, 4));
        if (file->has_failed) {
            g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                        _("the MIDI file is cut off in track %u of %u"),
                        sieve->result->names->len + 1, n_tracks);
            return FALSE;
        }
        if (memcmp(kind.at, "MTrk", 4) == 0 && !sift_track(sieve, chunk, error))
            return FALSE;
    }
    return TRUE;
}

static int earliest_first(gconstpointer a, gconstpointer b)
{
    return (int)(((const Event *)a)->tick - ((const Event *)b)->tick);
}

static int get_frame_rate(guint division)
{
    return 0x100 - (int)(division >> 8);
}

/* Time in frames becomes ticks, with a second to the quarter note. */
static VmMidiWriter begin_file(VmMidiSieved *result, guint division)
{
    const gboolean drops_frames = get_frame_rate(division) == DROP_FRAME_RATE;
    const int per_s = (get_frame_rate(division) + drops_frames) * (int)(division & 0xFF);
    VmMidiWriter writer = vm_midi_writer_begin(1, result->has_tempo ? (int)division : per_s);
    vm_midi_writer_begin_track(&writer);
    if (!result->has_tempo) {
        vm_midi_writer_add_tempo(&writer, 0, drops_frames ? 1001000 : 1000000);
        g_array_append_vals(result->tracks, &(int){0}, 1);
    }
    return writer;
}

/* With several tracks, libsmf's time grows with the square of the number of tempo changes. */
static void merge(const Sieve *sieve, guint division)
{
    VmMidiWriter writer = begin_file(sieve->result, division);
    g_array_sort(sieve->events, earliest_first);
    for (guint i = 0; i < sieve->events->len; i++) {
        const Event *event = &g_array_index(sieve->events, Event, i);
        if (event->status == VM_MIDI_META)
            vm_midi_writer_add_meta(&writer, event->tick, event->type, event->data,
                                    event->type == VM_MIDI_META_TEMPO ? TEMPO_BYTES : METRE_BYTES);
        else
            vm_midi_writer_add(&writer, event->tick, event->status, event->data[0], event->data[1]);
        g_array_append_val(sieve->result->tracks, event->track);
    }
    /* The file's end is where notes that are never ended stop. */
    vm_midi_writer_add(&writer, sieve->last_tick, VM_MIDI_META, VM_MIDI_META_NAME, 0);
    vm_midi_writer_end_track(&writer);
    sieve->result->bytes = writer.bytes;
}

gboolean vm_midi_sieve(const char *bytes, gsize length, VmMidiSieved *sieved, GError **error)
{
    *sieved = (VmMidiSieved){.tracks = g_array_new(FALSE, FALSE, sizeof(int)),
                             .names = g_ptr_array_new_with_free_func(g_free)};
    if (!vm_midi_is(bytes, length))
        return vm_refuse_input(error, _("this is not a MIDI file: it does not begin with “MThd”"));
    Bytes file = {(const guint8 *)bytes, (const guint8 *)bytes + length, FALSE};
    take(&file, find_start(bytes, length) + 4);
    Bytes header = take(&file, take_number(&file, 4));
    const guint type = take_number(&header, 2);
    const guint n_tracks = take_number(&header, 2);
    const guint division = take_number(&header, 2);
    sieved->has_tempo = !(division & IN_FRAMES);
    if (header.has_failed || type > 2 || (sieved->has_tempo ? division : division & 0xFF) == 0)
        return vm_refuse_input(error, _("the MIDI file's header is damaged or cut off"));
    if (type == 2 && n_tracks > 1)
        return vm_refuse_input(error,
                               _("this MIDI file is of type 2, whose tracks are separate pieces; "
                                 "save it as type 0 or 1"));
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(Event));
    Sieve sieve = {sieved, events, 0};
    if (!sift_tracks(&sieve, &file, n_tracks, error))
        return FALSE;
    merge(&sieve, division);
    return TRUE;
}

void vm_midi_sieved_clear(VmMidiSieved *sieved)
{
    g_clear_pointer(&sieved->bytes, g_byte_array_unref);
    g_clear_pointer(&sieved->tracks, g_array_unref);
    g_clear_pointer(&sieved->names, g_ptr_array_unref);
}
