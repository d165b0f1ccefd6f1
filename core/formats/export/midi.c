/* `midi`: the notes of the score, or with no score those of the recording. A track is a part. */
#include "core/formats/midi/midi.h"
#include "core/base/error.h"
#include "core/composition/score/clip-timing.h"
#include "core/composition/score/edits.h"
#include "core/composition/score/transcribe.h"
#include "core/formats/export/exporters.h"

#include <glib/gi18n.h>

#define TICKS_PER_QUARTER 960
#define MAX_QUARTER_US 0xFFFFFF
#define BEND_STEP_S 0.01
#define N_PITCHED_CHANNELS (VM_MIDI_N_CHANNELS - 1)

typedef struct {
    const VmClip *clip;
    double beat_s;
    double end_s;
} Note;

typedef struct {
    VmMidiWriter writer;
    double ticks_per_s;
    double top_gain_db; /* what the highest velocity stands for */
    /* Of the track being written. */
    int channel;
    int range;
    int bend;
    int pan;
} Performance;

static double find_lead_s(const VmExportSource *source, const VmScore *score, guint index)
{
    const VmClip *clip = vm_score_get_clip(score, index);
    return clip->take == VM_THIS_PROJECT ? vm_clip_find_lead_s(&source->voice, clip)
                                         : vm_arrangement_find_lead_s(source->arrangement, index);
}

/* A note lasts through the consonants of the next, where their clips touch. */
static GArray *find_notes(const VmExportSource *source, const VmScore *score, int part)
{
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(Note));
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        if (clip->part != part)
            continue;
        const Note note = {clip, clip->at_s + find_lead_s(source, score, i), vm_clip_end_s(clip)};
        Note *last = notes->len > 0 ? &g_array_index(notes, Note, notes->len - 1) : NULL;
        if (last && last->end_s > clip->at_s - VM_TOUCH_S)
            last->end_s = last->beat_s < clip->at_s ? note.beat_s : last->beat_s;
        g_array_append_val(notes, note);
    }
    for (guint i = notes->len; i-- > 0;) {
        const Note *note = &g_array_index(notes, Note, i);
        if (note->clip->note == VM_OWN_PITCH || note->end_s <= note->beat_s)
            g_array_remove_index(notes, i);
    }
    return notes;
}

static void send(Performance *performance, double time_s, int kind, int first, int second)
{
    vm_midi_writer_add(&performance->writer, llround(time_s * performance->ticks_per_s),
                       kind | performance->channel, first, second);
}

static double get_fraction(const VmClip *clip)
{
    return clip->note - rint(clip->note);
}

/* Instruments that ignore the message have the usual range, so it is kept where it will do. */
static void set_range(Performance *performance, const GArray *notes)
{
    double widest = VM_MIDI_BEND_RANGE;
    for (guint i = 0; i < notes->len; i++) {
        const VmClip *clip = g_array_index(notes, Note, i).clip;
        for (gsize k = 0; clip->bend && k < clip->bend->n_points; k++)
            widest = MAX(widest, fabs(get_fraction(clip) + clip->bend->points[k].value));
    }
    performance->range = (int)ceil(widest);
    send(performance, 0, VM_MIDI_CONTROL, VM_MIDI_PARAMETER, 0);
    send(performance, 0, VM_MIDI_CONTROL, VM_MIDI_PARAMETER_FINE, 0);
    send(performance, 0, VM_MIDI_CONTROL, VM_MIDI_DATA, performance->range);
    send(performance, 0, VM_MIDI_CONTROL, VM_MIDI_DATA_FINE, 0);
}

static void bend_to(Performance *performance, const VmClip *clip, double time_s)
{
    const double semitones =
        get_fraction(clip) + (clip->bend ? vm_curve_at(clip->bend, time_s - clip->at_s) : 0);
    const int bend = MIN((int)lround(VM_MIDI_MIDDLE_BEND * (1 + semitones / performance->range)),
                         2 * VM_MIDI_MIDDLE_BEND - 1);
    if (bend != performance->bend)
        send(performance, time_s, VM_MIDI_BEND, bend & VM_MIDI_MAX_VALUE, bend >> 7);
    performance->bend = bend;
}

static void play(Performance *performance, const Note *note)
{
    const VmClip *clip = note->clip;
    const int key = (int)rint(clip->note);
    const int pan = VM_MIDI_MIDDLE_VALUE + (int)lround((VM_MIDI_MIDDLE_VALUE - 1) * clip->pan);
    const double share = pow(10, (clip->gain_db - performance->top_gain_db) / VM_MIDI_VELOCITY_DB);
    if (pan != performance->pan)
        send(performance, note->beat_s, VM_MIDI_CONTROL, VM_MIDI_PAN, pan);
    performance->pan = pan;
    bend_to(performance, clip, note->beat_s);
    send(performance, note->beat_s, VM_MIDI_NOTE_ON, key,
         MAX(1, (int)lround(VM_MIDI_MAX_VALUE * share)));
    for (int i = 1; clip->bend && note->beat_s + i * BEND_STEP_S < note->end_s; i++)
        bend_to(performance, clip, note->beat_s + i * BEND_STEP_S);
    send(performance, note->end_s, VM_MIDI_NOTE_OFF, key, VM_MIDI_MIDDLE_VALUE);
}

/* Each part has a channel to bend. Once those run out, they begin again on another port. */
static void write_part(Performance *performance, const VmExportSource *source, const VmScore *score,
                       int part)
{
    const char *name = vm_score_get_part(score, part)->name;
    const int channel = part % N_PITCHED_CHANNELS;
    g_autoptr(GArray) notes = find_notes(source, score, part);
    performance->channel = channel + (channel >= VM_MIDI_DRUM_CHANNEL);
    performance->bend = VM_MIDI_MIDDLE_BEND;
    performance->pan = VM_MIDI_MIDDLE_VALUE;
    vm_midi_writer_begin_track(&performance->writer);
    vm_midi_writer_add_meta(&performance->writer, 0, VM_MIDI_META_NAME, name, strlen(name));
    if (score->parts->len > N_PITCHED_CHANNELS)
        vm_midi_writer_add_meta(&performance->writer, 0, VM_MIDI_META_PORT,
                                &(guint8){part / N_PITCHED_CHANNELS}, 1);
    set_range(performance, notes);
    for (guint i = 0; i < notes->len; i++)
        play(performance, &g_array_index(notes, Note, i));
    vm_midi_writer_end_track(&performance->writer);
}

static void write_tempo(Performance *performance, const VmGrid *grid)
{
    const guint32 quarter_us = MIN(lround(60e6 / grid->tempo_bpm), MAX_QUARTER_US);
    /* Of quarter notes, with the usual clocks to a click and demisemiquavers to a quarter. */
    const guint8 metre[] = {grid->beats_per_bar, 2, 24, 8};
    performance->ticks_per_s = 1e6 * TICKS_PER_QUARTER / quarter_us;
    vm_midi_writer_begin_track(&performance->writer);
    vm_midi_writer_add_meta(&performance->writer, 0, VM_MIDI_META_METRE, metre, sizeof metre);
    vm_midi_writer_add_tempo(&performance->writer, 0, quarter_us);
    vm_midi_writer_end_track(&performance->writer);
}

static VmScore *dup_score(const VmExportSource *source)
{
    if (vm_score_has_clips(source->project->score))
        return vm_score_ref(source->project->score);
    VmScore *score = vm_score_new();
    score->grid = source->project->score->grid;
    vm_transcribe(score, &source->voice, vm_sound_span(source->voice.sound),
                  vm_score_add_part(score));
    return score;
}

static void survey(const VmExport *export, const VmScore *score, Performance *performance)
{
    int n_spoken = 0;
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        n_spoken += clip->note == VM_OWN_PITCH;
        if (clip->note != VM_OWN_PITCH)
            performance->top_gain_db = MAX(performance->top_gain_db, clip->gain_db);
    }
    if (!vm_score_has_clips(score))
        vm_notice(export->notices, _("no note was found in the recording"));
    else if (n_spoken > 0 && score == export->source->project->score)
        vm_notice(export->notices,
                  ngettext("%d clip has no note, and was left out",
                           "%d clips have no note, and were left out", n_spoken),
                  n_spoken);
}

gboolean vm_export_midi(const VmExport *export, GError **error)
{
    g_autoptr(VmScore) score = dup_score(export->source);
    const int n_parts = (int)score->parts->len;
    Performance performance = {.writer = vm_midi_writer_begin(1 + n_parts, TICKS_PER_QUARTER)};
    g_autoptr(GByteArray) bytes = performance.writer.bytes;
    survey(export, score, &performance);
    write_tempo(&performance, &score->grid);
    for (int part = 0; part < n_parts; part++) {
        if (!vm_job_step(export->job, _("Exporting"), (double)part / n_parts, error))
            return FALSE;
        write_part(&performance, export->source, score, part);
    }
    vm_output_write(export->out, bytes->data, bytes->len);
    return TRUE;
}
