#include "core/formats/midi/song.h"

#include "core/base/error.h"
#include "core/formats/midi/midi.h"
#include "core/formats/midi/sieve.h"

#include <glib/gi18n.h>
#include <smf.h>

#define NO_PARAMETER VM_MIDI_MAX_VALUE
#define UNENDED (-1.0)
/* For a note that is never ended, and that nothing follows. */
#define LAST_NOTE_S 0.5

/* A line while it is played. */
typedef struct {
    int track;
    int channel;
    VmMidiLine *line;
    GQueue held[VM_MIDI_N_KEYS]; /* the indices of the notes that sound, the earliest first */
    int pan;
    int bend;
    int range[2];     /* semitones and cents */
    int parameter[2]; /* the one that data goes to */
} Player;

typedef struct {
    const VmMidiSieved *sieved;
    smf_t *smf;
    GPtrArray *events; /* of smf_event_t; the library's */
    Player *players;   /* [VM_MAX_PARTS] */
    int n_players;
    VmMidiSong *song;
} Reader;

static void free_line(gpointer data)
{
    VmMidiLine *line = data;
    g_free(line->name);
    g_array_unref(line->notes);
    g_array_unref(line->bends);
    g_free(line);
}

void vm_midi_song_free(VmMidiSong *song)
{
    g_ptr_array_unref(song->lines);
    g_free(song);
}

static gboolean starts_note(const guint8 *message)
{
    return (message[0] & 0xF0) == VM_MIDI_NOTE_ON && message[2] > 0;
}

static Player *find_player(const Reader *reader, int track, int channel)
{
    for (Player *player = reader->players; player < reader->players + reader->n_players; player++)
        if (player->track == track && player->channel == channel)
            return player;
    return NULL;
}

static void take_tempo(const Reader *reader, const smf_event_t *first_note)
{
    const smf_tempo_t *tempo = smf_get_tempo_by_pulses(reader->smf, first_note->time_pulses + 1);
    VmMidiSong *song = reader->song;
    song->quarters_per_minute = 60e6 / tempo->microseconds_per_quarter_note;
    song->metre[0] = tempo->numerator;
    song->metre[1] = tempo->denominator;
    const smf_tempo_t *other = NULL;
    for (int i = 0; (other = smf_get_tempo_by_number(reader->smf, i)); i++)
        song->changes_tempo |=
            other->microseconds_per_quarter_note != tempo->microseconds_per_quarter_note;
}

/* There is one for each track and channel that has notes. */
static gboolean find_players(Reader *reader, GError **error)
{
    int n_notes = 0;
    for (guint i = 0; i < reader->sieved->tracks->len; i++) {
        const smf_event_t *event = reader->events->pdata[i];
        const int track = g_array_index(reader->sieved->tracks, int, i);
        const int channel = event->midi_buffer[0] & 0x0F;
        if (!starts_note(event->midi_buffer))
            continue;
        reader->song->n_drum_notes += channel == VM_MIDI_DRUM_CHANNEL;
        if (channel == VM_MIDI_DRUM_CHANNEL)
            continue;
        if (n_notes++ == 0 && reader->sieved->has_tempo)
            take_tempo(reader, event);
        const gboolean is_new = !find_player(reader, track, channel);
        if (n_notes > VM_MAX_CLIPS || reader->n_players + is_new > VM_MAX_PARTS) {
            g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                        n_notes > VM_MAX_CLIPS ? _("it has more than the limit of %d notes")
                                               : _("it has more than the limit of %d parts"),
                        n_notes > VM_MAX_CLIPS ? VM_MAX_CLIPS : VM_MAX_PARTS);
            return FALSE;
        }
        if (is_new)
            reader->players[reader->n_players++] = (Player){
                .track = track,
                .channel = channel,
                .pan = VM_MIDI_MIDDLE_VALUE,
                .range = {VM_MIDI_BEND_RANGE, 0},
                .parameter = {NO_PARAMETER, NO_PARAMETER},
            };
    }
    return TRUE;
}

static int compare_players(const void *first, const void *second)
{
    const Player *a = first;
    const Player *b = second;
    return a->track != b->track ? a->track - b->track : a->channel - b->channel;
}

static char *dup_name(const Reader *reader, const Player *player)
{
    const char *name = reader->sieved->names->pdata[player->track];
    int n_channels = 0;
    for (int i = 0; i < reader->n_players; i++)
        n_channels += reader->players[i].track == player->track;
    if (n_channels == 1)
        return *name ? g_strdup(name) : g_strdup_printf(_("Track %d"), player->track + 1);
    return *name ? g_strdup_printf(_("%s channel %d"), name, player->channel + 1)
                 : g_strdup_printf(_("Channel %d"), player->channel + 1);
}

static void add_lines(const Reader *reader)
{
    qsort(reader->players, reader->n_players, sizeof(Player), compare_players);
    for (int i = 0; i < reader->n_players; i++) {
        VmMidiLine *line = reader->players[i].line = g_new(VmMidiLine, 1);
        *line = (VmMidiLine){dup_name(reader, &reader->players[i]),
                             g_array_new(FALSE, FALSE, sizeof(VmMidiNote)),
                             g_array_new(FALSE, TRUE, sizeof(VmBreakpoint))};
        g_array_set_size(line->bends, 1);
        g_ptr_array_add(reader->song->lines, line);
    }
}

static gboolean release(Player *player, int key, double time_s)
{
    if (g_queue_is_empty(&player->held[key]))
        return FALSE;
    const guint index = GPOINTER_TO_UINT(g_queue_pop_head(&player->held[key]));
    g_array_index(player->line->notes, VmMidiNote, index).end_s = time_s;
    return TRUE;
}

static void release_all(Player *player, double time_s)
{
    for (int key = 0; key < VM_MIDI_N_KEYS;)
        key += !release(player, key, time_s);
}

static void follow_bend(const Player *player, double time_s)
{
    GArray *bends = player->line->bends;
    const double range = player->range[0] + player->range[1] / 100.0;
    const VmBreakpoint point = {time_s, range * player->bend / VM_MIDI_MIDDLE_BEND};
    VmBreakpoint *last = &g_array_index(bends, VmBreakpoint, bends->len - 1);
    if (last->time_s == time_s)
        *last = point;
    else if (last->value != point.value)
        g_array_append_val(bends, point);
}

/* A controller may come just after the note that it is meant for. */
static void set_pan(Player *player, int pan, double time_s)
{
    const GArray *notes = player->line->notes;
    player->pan = pan;
    for (guint n = 1; n <= MIN(notes->len, VM_MAX_PARTS); n++)
        if (g_array_index(notes, VmMidiNote, notes->len - n).start_s == time_s)
            g_array_index(notes, VmMidiNote, notes->len - n).pan = pan;
}

static void control(Player *player, int controller, int value, double time_s)
{
    const gboolean sets_range = player->parameter[0] == 0 && player->parameter[1] == 0;
    if (controller == VM_MIDI_PAN)
        set_pan(player, value, time_s);
    else if (controller == VM_MIDI_PARAMETER || controller == VM_MIDI_PARAMETER_FINE)
        player->parameter[controller == VM_MIDI_PARAMETER_FINE] = value;
    else if (controller == VM_MIDI_OTHER_PARAMETER || controller == VM_MIDI_OTHER_PARAMETER_FINE)
        player->parameter[0] = player->parameter[1] = NO_PARAMETER;
    else if (sets_range && (controller == VM_MIDI_DATA || controller == VM_MIDI_DATA_FINE))
        player->range[controller == VM_MIDI_DATA_FINE] = value;
    else if (controller == VM_MIDI_RESET)
        player->bend = 0;
    else if (controller == VM_MIDI_ALL_SOUND_OFF || controller == VM_MIDI_ALL_NOTES_OFF)
        release_all(player, time_s);
}

static void play(Player *player, const guint8 *message, double time_s)
{
    const int kind = message[0] & 0xF0;
    if (starts_note(message)) {
        const VmMidiNote note = {time_s, UNENDED, message[1], message[2], player->pan};
        g_queue_push_tail(&player->held[note.key], GUINT_TO_POINTER(player->line->notes->len));
        g_array_append_val(player->line->notes, note);
    } else if (kind == VM_MIDI_CONTROL) {
        control(player, message[1], message[2], time_s);
    } else if (kind == VM_MIDI_BEND) {
        player->bend = (message[2] << 7 | message[1]) - VM_MIDI_MIDDLE_BEND;
    } else {
        release(player, message[1], time_s);
    }
    follow_bend(player, time_s);
}

/* Tracks that share a channel keep their own bends, as they would on separate instruments. A track
 * that has controllers but no notes speaks for the whole channel. */
static void play_all(const Reader *reader)
{
    for (guint i = 0; i < reader->sieved->tracks->len; i++) {
        const smf_event_t *event = reader->events->pdata[i];
        if (smf_event_is_metadata(event))
            continue;
        const int channel = event->midi_buffer[0] & 0x0F;
        const Player *own =
            find_player(reader, g_array_index(reader->sieved->tracks, int, i), channel);
        for (Player *each = reader->players; each < reader->players + reader->n_players; each++)
            if (own ? each == own : each->channel == channel)
                play(each, event->midi_buffer, event->time_seconds);
    }
}

/* Each lasts until the line's next note, or the end of the file. */
static void end_unended(VmMidiSong *song, Player *player, double end_s)
{
    const GArray *notes = player->line->notes;
    release_all(player, UNENDED);
    for (guint i = notes->len; i-- > 0;) {
        VmMidiNote *note = &g_array_index(notes, VmMidiNote, i);
        if (i + 1 < notes->len && note[1].start_s > note->start_s)
            end_s = note[1].start_s;
        if (note->end_s != UNENDED)
            continue;
        note->end_s = end_s > note->start_s ? end_s : note->start_s + LAST_NOTE_S;
        song->n_unended++;
    }
}

/* smf_delete() alone would search the whole track for each event. */
static void delete_smf(smf_t *smf)
{
    smf_track_t *track = smf_get_track_by_number(smf, 1);
    for (guint i = 0; i < track->events_array->len; i++) {
        smf_event_t *event = track->events_array->pdata[i];
        event->track = NULL;
        smf_event_delete(event);
    }
    g_ptr_array_set_size(track->events_array, 0);
    track->number_of_events = 0;
    smf_delete(smf);
}

VmMidiSong *vm_midi_song_read(const char *bytes, gsize length, GError **error)
{
    g_auto(VmMidiSieved) sieved = {0};
    if (!vm_midi_sieve(bytes, length, &sieved, error))
        return NULL;
    smf_t *smf = smf_load_from_memory(sieved.bytes->data, (int)sieved.bytes->len);
    g_assert(smf && smf->number_of_tracks == 1);
    g_autoptr(VmMidiSong) song = g_new0(VmMidiSong, 1);
    song->lines = g_ptr_array_new_with_free_func(free_line);
    g_autofree Player *players = g_new(Player, VM_MAX_PARTS);
    Reader reader = {&sieved, smf, smf_get_track_by_number(smf, 1)->events_array, players, 0, song};
    const gboolean fits = find_players(&reader, error);
    if (fits) {
        add_lines(&reader);
        play_all(&reader);
        for (int i = 0; i < reader.n_players; i++)
            end_unended(song, &players[i], smf_get_length_seconds(smf));
    }
    delete_smf(smf);
    return fits ? g_steal_pointer(&song) : NULL;
}
