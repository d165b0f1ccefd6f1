/* A MIDI file's notes, set on the recording's syllables. */
#include "core/formats/midi/midi.h"
#include "core/composition/score/syllables.h"
#include "core/composition/score/tune.h"
#include "core/formats/files/path.h"
#include "core/formats/import/score/chords.h"
#include "core/formats/import/score/replace.h"
#include "core/formats/midi/bend.h"
#include "core/formats/midi/sieve.h"
#include "core/formats/project/tier-syllables.h"

#include <glib/gi18n.h>

#define MIN_NOTE_S 0.005
#define TIDY_PER_S 1e7
#define MIN_TEMPO_BPM 20
#define MAX_TEMPO_BPM 400
#define MAX_BEATS_PER_BAR 32

typedef struct {
    VmImporter *in;
    VmScore *score;
    GArray *syllables;
    GPtrArray *voices; /* for each part, an array of VmSungNote */
    GPtrArray *lines;  /* for each part, its VmMidiLine */
    int n_short;
    int n_out_of_range;
} Setting;

gboolean vm_import_is_midi(const VmImporter *in)
{
    return vm_midi_is(in->bytes, in->length) || vm_path_has_suffix(in->path, ".mid") ||
           vm_path_has_suffix(in->path, ".midi");
}

static GArray *dup_syllables(const VmImporter *in, GError **error)
{
    const VmImportRequest *request = in->request;
    if (request->tier)
        return vm_tier_find_syllables(in->project->tiers, request->tier, request->voice, error);
    g_autoptr(GArray) syllables = vm_syllables_dup(in->project->score, request->voice);
    if (syllables->len > 0)
        return g_steal_pointer(&syllables);
    vm_import_refuse(error, 0, _("the recording has no voiced syllable to sing it on"));
    return NULL;
}

static GArray *dup_singable(Setting *setting, const GArray *notes)
{
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(VmMidiNote));
    for (guint i = 0; i < notes->len; i++) {
        const VmMidiNote *note = &g_array_index(notes, VmMidiNote, i);
        if (note->key < VM_MIN_NOTE || note->key > VM_MAX_NOTE)
            setting->n_out_of_range++;
        else if (note->end_s - note->start_s < MIN_NOTE_S)
            setting->n_short++;
        else
            g_array_append_vals(kept, note, 1);
    }
    return kept;
}

static void add_part(Setting *setting, VmMidiLine *line)
{
    g_autofree char *name = g_strdup(line->name);
    for (int number = 2; vm_score_find_part(setting->score, name) >= 0; number++) {
        g_free(name);
        name = g_strdup_printf("%s (%d)", line->name, number);
    }
    vm_score_ensure_part(setting->score, name);
    g_ptr_array_add(setting->voices, g_array_new(FALSE, FALSE, sizeof(VmSungNote)));
    g_ptr_array_add(setting->lines, line);
}

static gboolean add_line(Setting *setting, VmMidiLine *line, GError **error)
{
    const guint first = setting->voices->len;
    int n_voices = 0;
    g_autoptr(GArray) notes = dup_singable(setting, line->notes);
    g_autoptr(GArray) sung = vm_spread_chords(notes, &n_voices);
    if (first + n_voices > VM_MAX_PARTS)
        return vm_import_refuse(error, 0,
                                _("its tracks and chords need more than the limit of %d parts"),
                                VM_MAX_PARTS);
    for (int voice = 0; voice < n_voices; voice++)
        add_part(setting, line);
    for (guint i = 0; i < sung->len; i++) {
        const VmSungNote *one = &g_array_index(sung, VmSungNote, i);
        if (one->note.end_s > VM_MAX_SCORE_S)
            return vm_import_refuse(error, 0,
                                    _("a note ends at %.0f s, but a score may last %.0f s at most"),
                                    ceil(one->note.end_s), VM_MAX_SCORE_S);
        g_array_append_vals(setting->voices->pdata[first + one->voice], one, 1);
    }
    return TRUE;
}

static VmTuneNote make_note(const VmMidiLine *line, const VmMidiNote *played, int part)
{
    const double pan = (played->pan - VM_MIDI_MIDDLE_VALUE) / (VM_MIDI_MIDDLE_VALUE - 1.0);
    const double gain_db = VM_MIDI_VELOCITY_DB * log10(played->velocity / 1.0 / VM_MIDI_MAX_VALUE);
    VmTuneNote note = {
        .beat_s = played->start_s,
        .duration_s = played->end_s - played->start_s,
        .note = played->key,
        .gain_db = rint(100 * gain_db) / 100,
        .pan = rint(1000 * MAX(pan, -1)) / 1000,
        .bend = vm_midi_bend_new(line, played),
        .part = part,
    };
    if (note.bend->is_constant) {
        const double bend = rint(1000 * note.bend->points[0].value) / 1000;
        note.note = CLAMP(note.note + bend, VM_MIN_NOTE, VM_MAX_NOTE);
        g_clear_pointer(&note.bend, vm_curve_unref);
    }
    return note;
}

static void clear_note(gpointer note)
{
    g_clear_pointer(&((VmTuneNote *)note)->bend, vm_curve_unref);
}

/* A part that rests through some chords passes over their syllables, so it gets a list of its own.
 */
static void set_part(const Setting *setting, int part)
{
    const GArray *sung = setting->voices->pdata[part];
    g_autoptr(GArray) notes = g_array_new(FALSE, FALSE, sizeof(VmTuneNote));
    g_autoptr(GArray) syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    g_array_set_clear_func(notes, clear_note);
    for (guint i = 0; i < sung->len; i++) {
        const VmSungNote *one = &g_array_index(sung, VmSungNote, i);
        const VmTuneNote note = make_note(setting->lines->pdata[part], &one->note, part);
        const guint index = one->syllable % setting->syllables->len;
        g_array_append_val(notes, note);
        g_array_append_vals(syllables, vm_syllables_get(setting->syllables, index), 1);
    }
    vm_tune_set(setting->score, setting->in->request->voice, syllables, 0, notes);
}

/* So that a table shows 0.42, and not 0.42000000000000004. */
static double tidy(double time_s)
{
    return rint(time_s * TIDY_PER_S) / TIDY_PER_S;
}

static void tidy_times(VmScore *score)
{
    for (guint i = 0; i < score->clips->len; i++) {
        VmClip *clip = vm_score_get_clip(score, i);
        const double end_s = tidy(vm_clip_end_s(clip));
        clip->at_s = tidy(clip->at_s);
        clip->duration_s = tidy(end_s - clip->at_s);
        /* The bends are not shared yet. */
        for (gsize k = 0; clip->bend && k < clip->bend->n_points; k++)
            clip->bend->points[k].time_s = tidy(clip->bend->points[k].time_s);
    }
}

/* 6/8 has two beats of three steps. */
static void take_grid(VmGrid *grid, const VmMidiSong *song)
{
    if (song->quarters_per_minute == 0)
        return;
    const gboolean is_compound = song->metre[1] >= 8 && song->metre[0] % 3 == 0;
    const int per_beat = is_compound ? 3 : 1;
    double tempo_bpm = song->quarters_per_minute * song->metre[1] / 4 / per_beat;
    while (tempo_bpm > MAX_TEMPO_BPM)
        tempo_bpm /= 2;
    while (tempo_bpm < MIN_TEMPO_BPM)
        tempo_bpm *= 2;
    grid->tempo_bpm = rint(1000 * tempo_bpm) / 1000;
    grid->beats_per_bar = MIN(song->metre[0] / per_beat, MAX_BEATS_PER_BAR);
    if (is_compound)
        grid->steps_per_beat = per_beat;
}

static void add_notices(const Setting *setting, const VmMidiSong *song)
{
    GPtrArray *notices = setting->in->notices;
    if (song->n_drum_notes > 0)
        vm_notice(notices, _("the drums, on channel 10, were left out"));
    if (setting->n_out_of_range > 0)
        vm_notice(notices,
                  ngettext("%d note lies outside E0 to C8, and was left out",
                           "%d notes lie outside E0 to C8, and were left out",
                           setting->n_out_of_range),
                  setting->n_out_of_range);
    if (setting->n_short > 0)
        vm_notice(notices,
                  ngettext("%d note is shorter than %g ms, and was left out",
                           "%d notes are shorter than %g ms, and were left out", setting->n_short),
                  setting->n_short, 1000 * MIN_NOTE_S);
    if (song->n_unended > 0)
        vm_notice(notices,
                  ngettext("%d note is never ended, and lasts until the next",
                           "%d notes are never ended, and each lasts until the next",
                           song->n_unended),
                  song->n_unended);
    if (song->changes_tempo)
        vm_notice(notices, _("the notes follow the changes of tempo, but the editor's grid keeps "
                             "the first"));
}

static gboolean add_lines(Setting *setting, const VmMidiSong *song, GError **error)
{
    for (guint i = 0; i < song->lines->len; i++)
        if (!add_line(setting, song->lines->pdata[i], error))
            return FALSE;
    if (setting->voices->len > 0)
        return TRUE;
    if (song->lines->len > 0)
        return vm_import_refuse(error, 0, _("its notes are all too short, low or high to sing"));
    return vm_import_refuse(error, 0, "%s",
                            song->n_drum_notes > 0 ? _("its only notes are drums, on channel 10")
                                                   : _("it has no notes"));
}

gboolean vm_import_midi(VmImporter *in, GError **error)
{
    g_assert(in->request->voice);
    g_autoptr(VmMidiSong) song = vm_midi_song_read(in->bytes, in->length, error);
    g_autoptr(VmScore) score = vm_score_new();
    g_autoptr(GPtrArray) voices = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    Setting setting = {.in = in, .score = score, .voices = voices, .lines = lines};
    if (!song || !add_lines(&setting, song, error))
        return FALSE;
    g_autoptr(GArray) syllables = setting.syllables = dup_syllables(in, error);
    if (!syllables)
        return FALSE;
    for (int part = 0; part < (int)voices->len; part++)
        set_part(&setting, part);
    tidy_times(score);
    score->grid = in->project->score->grid;
    take_grid(&score->grid, song);
    add_notices(&setting, song);
    in->n_syllables = syllables->len;
    return vm_import_replace_score(in, score, error);
}
