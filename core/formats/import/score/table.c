/* The `score` table: a row for each clip. */
#include "core/composition/score/edits.h"
#include "core/formats/import/score/header.h"
#include "core/formats/import/score/replace.h"
#include "core/formats/import/score/takes.h"
#include "core/formats/text/clock.h"
#include "core/formats/text/csv.h"

#include <glib/gi18n.h>

/* A time that was rounded may overshoot its recording by this much. */
#define SLACK_S 0.01

typedef struct {
    VmImporter *in;
    VmScoreHeader header;
    VmSheet *sheet;
    const VmRow *row;
    VmScore *score;
    VmTakeFinder *takes;
} Reader;

static const char *get_cell(const Reader *reader, VmScoreColumn column)
{
    return vm_sheet_get_cell(reader->sheet, reader->row, reader->header.places[column]);
}

static gboolean blame(VmScoreColumn column, GError **error)
{
    g_prefix_error(error, _("column “%s”: "), vm_score_columns[column]);
    return FALSE;
}

static gboolean refuse_cell(const Reader *reader, VmScoreColumn column, const char *expected,
                            GError **error)
{
    if (*get_cell(reader, column))
        vm_import_refuse_found(error, 0, expected, get_cell(reader, column));
    else
        vm_import_refuse(error, 0, _("expected %s, but it is empty"), expected);
    return blame(column, error);
}

static gboolean read_time(const Reader *reader, VmScoreColumn column, double *time_s,
                          GError **error)
{
    const VmTime time = vm_parse_time(get_cell(reader, column));
    const gboolean is_number = time.form == VM_TIME_NUMBER;
    *time_s = is_number && reader->header.is_in_ms[column] ? time.value / 1000 : time.value;
    return is_number || time.form == VM_TIME_CLOCK ||
           refuse_cell(reader, column, _("a time in seconds"), error);
}

static gboolean read_number(const Reader *reader, VmScoreColumn column, double *number,
                            GError **error)
{
    const char *cell = get_cell(reader, column);
    return !*cell || vm_parse_number(cell, number) ||
           refuse_cell(reader, column, _("a number"), error);
}

static gboolean read_note(const Reader *reader, double *note, GError **error)
{
    const char *cell = get_cell(reader, VM_SCORE_NOTE);
    if (!*cell || ((vm_note_parse_name(cell, note) || vm_parse_number(cell, note)) &&
                   *note >= VM_MIN_NOTE && *note <= VM_MAX_NOTE))
        return TRUE;
    return refuse_cell(reader, VM_SCORE_NOTE,
                       _("a note from E0 to C8, such as F#4, or a MIDI number from 16 to 108"),
                       error);
}

static gboolean read_bend(const Reader *reader, VmCurve **bend, GError **error)
{
    const char *cell = get_cell(reader, VM_SCORE_BEND);
    double value = 0;
    if (!*cell)
        return TRUE;
    g_autoptr(GError) fault = NULL;
    *bend =
        vm_parse_number(cell, &value) ? vm_curve_new_constant(value) : vm_curve_parse(cell, &fault);
    if (!fault)
        return TRUE;
    vm_import_refuse(error, 0, "%s", fault->message);
    return blame(VM_SCORE_BEND, error);
}

static gboolean read_part(const Reader *reader, int *part, GError **error)
{
    const char *name = vm_csv_unguard(get_cell(reader, VM_SCORE_PART));
    if (*name)
        *part = vm_score_ensure_part(reader->score, name);
    else if (reader->score->parts->len == 0)
        vm_score_add_part(reader->score);
    return *part < VM_MAX_PARTS ||
           vm_import_refuse(error, 0, _("a score may have %d parts at most"), VM_MAX_PARTS);
}

static gboolean read_take(const Reader *reader, int *take, GError **error)
{
    const char *cell = vm_csv_unguard(get_cell(reader, VM_SCORE_TAKE));
    return !*cell || vm_take_finder_find(reader->takes, cell, take, error) ||
           blame(VM_SCORE_TAKE, error);
}

static gboolean check_inside(const Reader *reader, const VmClip *clip, GError **error)
{
    const gboolean is_own = clip->take == VM_THIS_PROJECT;
    const double end_s = is_own ? vm_project_duration_s(reader->in->project)
                                : reader->takes->durations_s[clip->take];
    const double reach_s = MAX(clip->from_s, clip->to_s);
    if (reach_s <= end_s + SLACK_S)
        return TRUE;
    vm_import_refuse(error, 0,
                     is_own ? _("%g s is beyond the end of the recording, at %.3f s")
                            : _("%g s is beyond the end of its take, at %.3f s"),
                     reach_s, end_s);
    return blame(reach_s == clip->from_s ? VM_SCORE_FROM : VM_SCORE_TO, error);
}

static gboolean check_row(const Reader *reader, GError **error)
{
    if (reader->row->has_open_quote)
        return vm_import_refuse(error, 0, _("a quote is never closed"));
    if (reader->row->n_cells > reader->header.n_cells)
        return vm_import_refuse(error, 0,
                                _("the row has more cells than the header's %d; a comma in a "
                                  "cell needs quotes, or semicolons between cells"),
                                reader->header.n_cells);
    return reader->score->clips->len < VM_MAX_CLIPS ||
           vm_import_refuse(error, 0, _("a score may have %d clips at most"), VM_MAX_CLIPS);
}

static gboolean read_clip(const Reader *reader, GError **error)
{
    VmClip clip = {.note = VM_OWN_PITCH, .take = VM_THIS_PROJECT};
    g_autoptr(VmCurve) bend = NULL;
    if (!check_row(reader, error) || !read_time(reader, VM_SCORE_AT, &clip.at_s, error) ||
        !read_time(reader, VM_SCORE_DURATION, &clip.duration_s, error) ||
        !read_time(reader, VM_SCORE_FROM, &clip.from_s, error) ||
        !read_time(reader, VM_SCORE_TO, &clip.to_s, error) ||
        !read_note(reader, &clip.note, error) ||
        !read_number(reader, VM_SCORE_GAIN, &clip.gain_db, error) ||
        !read_number(reader, VM_SCORE_PAN, &clip.pan, error) ||
        !read_part(reader, &clip.part, error) || !read_take(reader, &clip.take, error) ||
        !read_bend(reader, &bend, error))
        return FALSE;
    clip.bend = bend;
    if (!vm_clip_check(&clip, error) || !check_inside(reader, &clip, error))
        return FALSE;
    vm_score_add_clip(reader->score, clip);
    return TRUE;
}

/* A part may be named "#1", but then its row has a time. */
static gboolean is_idle(const Reader *reader)
{
    const char *first = vm_sheet_get_cell(reader->sheet, reader->row, 0);
    return reader->row->n_cells == 0 ||
           (vm_is_comment(first) &&
            !(reader->header.places[VM_SCORE_PART] == 0 &&
              vm_sheet_has_time(reader->sheet, reader->row, reader->header.places[VM_SCORE_AT])));
}

static gboolean read_rows(Reader *reader, GError **error)
{
    for (VmCursor cursor = reader->header.end; vm_cursor_next_line(&cursor);) {
        reader->row = vm_sheet_add_row(reader->sheet, &cursor, reader->header.separators);
        if (!is_idle(reader) && !read_clip(reader, error)) {
            g_prefix_error(error, _("line %d: "), reader->row->line);
            return FALSE;
        }
        vm_sheet_drop_last_row(reader->sheet);
    }
    return TRUE;
}

/* Once for each part. */
static void note_overlaps(const VmImporter *in, const VmScore *score)
{
    double ends_s[VM_MAX_PARTS] = {0};
    gboolean is_told[VM_MAX_PARTS] = {0};
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        if (clip->at_s < ends_s[clip->part] - VM_TOUCH_S && !is_told[clip->part]) {
            g_autofree char *name = vm_dup_excerpt(vm_score_get_part(score, clip->part)->name);
            vm_notice(in->notices,
                      _("clips of the part “%s” overlap, first at %.3f s, and the later one cuts "
                        "the earlier short; to hear both, give them different parts"),
                      name, clip->at_s);
            is_told[clip->part] = TRUE;
        }
        ends_s[clip->part] = vm_clip_end_s(clip);
    }
}

gboolean vm_import_score(VmImporter *in, GError **error)
{
    if (in->request->tier)
        return vm_import_refuse(error, 0, _("a score has no tiers; import it without --tier"));
    g_autoptr(VmSheet) sheet = vm_sheet_new();
    g_autoptr(VmScore) score = vm_score_new();
    g_autoptr(VmTakeFinder) takes = vm_take_finder_new(in, score);
    Reader reader = {.in = in, .sheet = sheet, .score = score, .takes = takes};
    score->grid = in->project->score->grid;
    if (!vm_score_header_read(in, &reader.header, error) || !read_rows(&reader, error) ||
        !vm_import_replace_score(in, score, error))
        return FALSE;
    note_overlaps(in, in->result->score);
    return TRUE;
}
