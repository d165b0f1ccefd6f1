/* The roles of columns that have no header. Each reading is tried on the rows, and one is taken
 * only if no other is plausible. */
#include "core/formats/files/path.h"
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>

#define MAX_PLACES 32
#define MAX_NUMBERS 4
#define MAX_READINGS 5
/* Rows that are this close are frames. */
#define MAX_FRAME_STEP_S 0.1
#define SAME_TIME_S 0.0021

/* The run of numeric columns, with any text before and after it. */
typedef struct {
    VmTable *table;
    int lead;
    int places[MAX_NUMBERS]; /* of the first few that differ */
    VmSurvey surveys[MAX_NUMBERS];
    int n;
    int after;         /* the place that follows the run */
    gboolean has_text; /* from there on */
} Shape;

typedef struct {
    VmRole roles[MAX_PLACES + 1];
} Reading;

typedef struct {
    Reading list[MAX_READINGS];
    int n;
} Readings;

static gboolean has_cells_from(const VmTable *table, int place)
{
    for (guint row = 0; row < table->n_rows; row++)
        if (table->rows[row].n_cells > place)
            return TRUE;
    return FALSE;
}

/* ELAN writes each time as a clock, in seconds, in milliseconds and as a timecode. */
static gboolean repeats(const VmTable *table, int earlier, int place)
{
    for (guint row = 0; row < table->n_rows; row++) {
        const VmTime a = vm_parse_time(vm_table_get_cell(table, row, earlier));
        const VmTime b = vm_parse_time(vm_table_get_cell(table, row, place));
        const gboolean is_same = a.form != b.form && fabs(a.value - b.value) <
                                                         (b.form == VM_TIME_TIMECODE ? 1.01 : 1e-6);
        if (!is_same && fabs(1000 * a.value - b.value) > 1e-3)
            return FALSE;
    }
    return TRUE;
}

static Shape find_shape(VmTable *table, int lead)
{
    Shape shape = {.table = table, .lead = lead};
    for (shape.after = lead; shape.after < MAX_PLACES; shape.after++) {
        const VmSurvey survey = vm_table_survey(table, shape.after);
        /* The second may have a slip, or a pitch that is missing. */
        if (shape.n == 1 ? survey.n_numbers == 0 || 2 * survey.n_numbers < survey.n_texts
                         : survey.n_numbers < table->n_rows)
            break;
        if (shape.n == MAX_NUMBERS ||
            (lead > 0 && shape.n > 0 && repeats(table, shape.places[shape.n - 1], shape.after)))
            continue;
        shape.places[shape.n] = shape.after;
        shape.surveys[shape.n++] = survey;
    }
    shape.has_text = has_cells_from(table, shape.after);
    return shape;
}

/* Gives the first numeric columns these roles, and finds the text. */
static Reading read_as(const Shape *shape, VmRole first, VmRole second, VmRole third)
{
    const VmRole roles[] = {first, second, third};
    Reading reading = {{0}};
    for (int i = 0; i < MIN(shape->n, (int)G_N_ELEMENTS(roles)); i++)
        reading.roles[shape->places[i]] = roles[i];
    if (shape->has_text)
        reading.roles[shape->after] = VM_ROLE_LABEL;
    if (shape->has_text && shape->lead > 0 && *shape->table->rows->separators == '\t')
        reading.roles[0] = VM_ROLE_TIER;
    if (!shape->has_text && shape->lead > 0 && second != VM_ROLE_F0)
        reading.roles[shape->lead - 1] = VM_ROLE_LABEL;
    return reading;
}

static gboolean take(const Shape *shape, Reading reading)
{
    guint n = G_N_ELEMENTS(reading.roles);
    while (reading.roles[n - 1] == VM_ROLE_SKIP)
        n--;
    vm_table_set_roles(shape->table, reading.roles, n);
    return TRUE;
}

/* Adds the readings to the error, as advice. */
static gboolean offer(const Shape *shape, const Readings *readings, GError **error)
{
    g_auto(GStrv) choices = g_new0(char *, readings->n + 1);
    for (int i = 0; i < readings->n; i++)
        choices[i] = vm_roles_to_string(readings->list[i].roles, MAX_PLACES + 1);
    return vm_import_advise_columns(shape->table->in, error, (const char *const *)choices);
}

static gboolean refuse_as_unclear(const Shape *shape, const Readings *readings, GError **error)
{
    vm_import_refuse(error, shape->table->rows->line,
                     _("no header names the columns, and they can be read in more than one way"));
    return offer(shape, readings, error);
}

static VmFaults try_stretches(const Shape *shape, int start, int other, VmRole role)
{
    return vm_table_try_stretches(shape->table, shape->places[start], shape->places[other], role);
}

static gboolean is_tidy(VmFaults faults)
{
    return !faults.is_backwards && !faults.overlaps && !faults.is_outside;
}

/* Whether the times are close together, or whole numbers at an even step. */
static gboolean are_frames(const Shape *shape, int index)
{
    const VmTable *table = shape->table;
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint row = 1; row < table->n_rows; row++) {
        const double gap = fabs(vm_table_get_number(table, row, shape->places[index]) -
                                vm_table_get_number(table, row - 1, shape->places[index]));
        g_array_append_val(gaps, gap);
    }
    const double step = vm_median(gaps);
    guint n_even = 0;
    for (guint i = 0; i < gaps->len; i++)
        n_even += fabs(g_array_index(gaps, double, i) - step) <= step / 8;
    return step > 0 && (step <= MAX_FRAME_STEP_S + SAME_TIME_S ||
                        (!shape->surveys[index].has_fractions && n_even > 1 &&
                         4 * n_even >= 3 * gaps->len && !shape->has_text));
}

static gboolean counts_rows(const Shape *shape)
{
    const double first = vm_table_get_number(shape->table, 0, shape->lead);
    for (guint row = 0; row < shape->table->n_rows; row++)
        if (vm_table_get_number(shape->table, row, shape->lead) != first + row)
            return FALSE;
    return first == 0 || first == 1;
}

static gboolean third_is_duration(const Shape *shape)
{
    for (guint row = 0; row < shape->table->n_rows; row++)
        if (fabs(vm_table_get_number(shape->table, row, shape->places[1]) -
                 vm_table_get_number(shape->table, row, shape->places[0]) -
                 vm_table_get_number(shape->table, row, shape->places[2])) > SAME_TIME_S)
            return FALSE;
    return TRUE;
}

/* ESPS has an end and a colour where the others have a start and an end. */
static gboolean is_esps(const Shape *shape)
{
    const VmTable *table = shape->table;
    gboolean are_joined = table->n_rows > 1;
    if (!table->has_esps_mark || shape->lead > 0 || shape->surveys[1].has_fractions)
        return FALSE;
    for (guint row = 1; row < table->n_rows; row++)
        are_joined &= vm_table_get_number(table, row, 0) == vm_table_get_number(table, row - 1, 1);
    return !are_joined;
}

/* As Audacity has it. All that follows the end is the text, unless that is a column of its own. */
static Reading read_as_labels(const Shape *shape)
{
    Reading reading = read_as(shape, VM_ROLE_START, VM_ROLE_END, VM_ROLE_SKIP);
    if (shape->lead == 0 && (!shape->has_text || vm_row_is_spaced(shape->table->rows))) {
        reading.roles[shape->after] = VM_ROLE_SKIP;
        reading.roles[2] = VM_ROLE_LABEL;
    }
    return reading;
}

/* Sonic Visualiser's regions are time, value, duration and text. Its notes, and Tony's, have a
 * pitch for the value, and may have a level before the text. */
static Reading read_as_regions(const Shape *shape, gboolean are_notes)
{
    return read_as(shape, VM_ROLE_START, are_notes ? VM_ROLE_F0 : VM_ROLE_SKIP, VM_ROLE_DURATION);
}

static Reading read_as_track(const Shape *shape)
{
    return read_as(shape, VM_ROLE_TIME, VM_ROLE_F0, VM_ROLE_SKIP);
}

static void add_regions(const Shape *shape, VmFaults as_labels, Readings *readings)
{
    const VmSurvey *surveys = shape->surveys;
    const gboolean has_more = shape->has_text || shape->n > 3;
    const gboolean has_whole_values = surveys[0].has_fractions && !surveys[1].has_fractions;
    /* A label may be a number too. */
    const gboolean may_be_duration =
        is_tidy(as_labels) ? surveys[2].has_fractions && (has_more || has_whole_values)
                           : surveys[2].has_fractions || has_more;
    if (!may_be_duration || surveys[2].n_positive == 0 ||
        !is_tidy(try_stretches(shape, 0, 2, VM_ROLE_DURATION)))
        return;
    const gboolean is_pitch = vm_survey_is_pitch(&surveys[1]);
    if (is_pitch)
        readings->list[readings->n++] = read_as_regions(shape, TRUE);
    if (!is_pitch || (shape->n == 3 && shape->has_text))
        readings->list[readings->n++] = read_as_regions(shape, FALSE);
}

static void add_numbered(const Shape *shape, VmFaults as_labels, Readings *readings)
{
    if (!counts_rows(shape) || (is_tidy(as_labels) && !shape->has_text))
        return;
    if (is_tidy(try_stretches(shape, 1, 2, VM_ROLE_END)))
        readings->list[readings->n++] = read_as(shape, VM_ROLE_SKIP, VM_ROLE_START, VM_ROLE_END);
    else if (vm_survey_is_pitch(&shape->surveys[2]) && are_frames(shape, 1))
        readings->list[readings->n++] = read_as(shape, VM_ROLE_SKIP, VM_ROLE_TIME, VM_ROLE_F0);
}

/* Where no reading is free of faults. Labels may reach beyond the recording, and be cut. */
static gboolean take_the_least_wrong(const Shape *shape, VmFaults as_labels, GError **error)
{
    const VmTable *table = shape->table;
    const Reading labels = read_as_labels(shape);
    const gboolean is_pitch = vm_survey_is_pitch(&shape->surveys[1]);
    Readings others = {.n = 0};
    if (is_pitch && as_labels.is_outside && (as_labels.overlaps || as_labels.is_backwards))
        others.list[others.n++] = read_as_track(shape);
    else if (shape->surveys[1].n_numbers < table->n_rows)
        return take(shape, labels);
    else if (as_labels.is_backwards && !shape->surveys[1].has_negatives)
        others.list[others.n++] = read_as(shape, VM_ROLE_START, VM_ROLE_DURATION, VM_ROLE_SKIP);
    if (shape->n > 2 && !shape->surveys[2].has_negatives &&
        (others.n > 0 || (as_labels.overlaps && shape->surveys[2].has_fractions)))
        others.list[others.n++] = read_as_regions(shape, is_pitch);
    if (others.n == 0)
        return take(shape, labels);
    if (!as_labels.is_backwards)
        others.list[others.n++] = labels;
    for (guint row = 0; row < table->n_rows && !(is_pitch && as_labels.is_outside); row++) {
        const double start = vm_table_get_number(table, row, shape->places[0]);
        const double end = vm_table_get_number(table, row, shape->places[1]);
        if (end < start) {
            vm_import_refuse(error, table->rows[row].line,
                             _("a label ends at %g, before it starts at %g, unless the second "
                               "time is not an end"),
                             end, start);
            return offer(shape, &others, error);
        }
    }
    return refuse_as_unclear(shape, &others, error);
}

/* A line of as many words above the rows is a header whose names are new to us. */
static gboolean has_strange_header(const VmTable *table)
{
    return table->rows > (const VmRow *)(gpointer)table->sheet->rows->data &&
           table->rows[-1].n_cells == table->rows->n_cells;
}

/* "0,5,1,25,V" may be 0.5 and 1.25. */
static gboolean may_have_decimal_commas(const Shape *shape, VmFaults as_labels)
{
    for (int i = 0; i < shape->n; i++)
        if (shape->surveys[i].has_fractions || shape->surveys[i].n_clocks > 0)
            return FALSE;
    return shape->n > 2 && shape->lead == 0 && *shape->table->rows->separators == ',' &&
           (shape->has_text || shape->n > 3 || !is_tidy(as_labels));
}

static gboolean refuse_commas(const Shape *shape, VmFaults as_labels, GError **error)
{
    Readings readings = {{read_as_regions(shape, FALSE)}, 1};
    add_numbered(shape, as_labels, &readings);
    if (!as_labels.is_backwards)
        readings.list[readings.n++] = read_as_labels(shape);
    vm_import_refuse(error, shape->table->rows->line,
                     _("commas may be both decimal marks and separators here; save the file with "
                       "tabs or semicolons, unless every comma is a separator"));
    return offer(shape, &readings, error);
}

static gboolean guess_from_several(const Shape *shape, GError **error)
{
    const VmTable *table = shape->table;
    const VmFaults as_labels = try_stretches(shape, 0, 1, VM_ROLE_END);
    const gboolean is_jumbled = as_labels.is_backwards || as_labels.overlaps;
    const gboolean is_dense = is_jumbled && are_frames(shape, 0);
    const gboolean is_track = is_dense
                                  ? vm_survey_is_mostly_pitch(&shape->surveys[1])
                                  : vm_survey_is_pitch(&shape->surveys[1]) && is_jumbled &&
                                        as_labels.is_outside && shape->n == 2 && !shape->has_text;
    Readings readings = {.n = 0};
    if (shape->n > 2 && (shape->has_text || shape->lead > 0) && !as_labels.is_backwards &&
        third_is_duration(shape))
        return take(shape, read_as(shape, VM_ROLE_START, VM_ROLE_END, VM_ROLE_SKIP));
    if (may_have_decimal_commas(shape, as_labels))
        return refuse_commas(shape, as_labels, error);
    if (is_track)
        readings.list[readings.n++] = read_as_track(shape);
    if (shape->n > 2) {
        add_regions(shape, as_labels, &readings);
        add_numbered(shape, as_labels, &readings);
    }
    if (readings.n == 0 && is_dense && !shape->has_text && shape->n == 2 && table->n_rows > 2 &&
        shape->surveys[1].n_texts == 0) {
        vm_import_refuse(
            error, table->rows->line,
            _("the rows are frames, but their values are not pitches in Hz; if they are "
              "semitones or the like, name their unit too"));
        return offer(shape, &(Readings){{read_as(shape, VM_ROLE_TIME, VM_ROLE_F0, 0)}, 1}, error);
    }
    /* In a long recording, pitches could be ends that overlap all that follows. */
    const gboolean are_notes = readings.n > 0 && as_labels.overlaps && !is_track &&
                               readings.list->roles[shape->places[1]] == VM_ROLE_F0 &&
                               shape->surveys[2].has_fractions;
    if (!as_labels.is_backwards && !as_labels.is_outside && !are_notes &&
        (!is_track || shape->has_text))
        readings.list[readings.n++] = read_as_labels(shape);

    if (readings.n == 0)
        return take_the_least_wrong(shape, as_labels, error);
    if (readings.n > 1)
        return refuse_as_unclear(shape, &readings, error);
    if (is_track && has_strange_header(table)) {
        if (vm_sheet_has_time(table->sheet, table->rows - 1, shape->places[1]))
            return vm_table_refuse_time(table, table->rows - 1, shape->lead, VM_ROLE_TIME, error);
        vm_import_refuse(error, table->rows[-1].line, _("no column is named time or f0"));
        return offer(shape, &readings, error);
    }
    return take(shape, readings.list[0]);
}

/* Markers, beats or the frames of a label track; but numbered prose is none of them. */
static gboolean guess_from_one(const Shape *shape, GError **error)
{
    const VmSurvey *times = &shape->surveys[0];
    const VmSurvey texts = vm_table_survey(shape->table, shape->after);
    const gboolean are_classes = texts.n_classes == shape->table->n_rows;
    const gboolean is_dense = are_frames(shape, 0);
    const Reading reading =
        read_as(shape, is_dense && are_classes ? VM_ROLE_TIME : VM_ROLE_START, 0, 0);
    if (times->rises && (times->has_fractions || times->n_clocks > 0))
        return take(shape, reading);
    if (!shape->has_text && shape->lead == 0 && vm_survey_is_pitch(times))
        return vm_import_refuse(
            error, 0, _("it has pitches but no times; put a column of times before them"));
    vm_import_refuse(error, shape->table->rows->line,
                     _("each row has only one number, which may not be a time"));
    return offer(shape, &(Readings){{reading}, 1}, error);
}

/* The notes of a transcription are often start, end and Hz. */
static void note_pitch_as_text(const Shape *shape)
{
    const VmTable *table = shape->table;
    if (shape->n < 3 || table->places[VM_ROLE_LABEL] != shape->places[2] ||
        !vm_survey_is_pitch(&shape->surveys[2]))
        return;
    g_autofree char *columns = vm_table_dup_columns(table, shape->places[2], VM_ROLE_F0);
    vm_import_note_unused_pitch(table->in, shape->places[2], columns);
}

gboolean vm_table_guess_columns(VmTable *table, int lead, GError **error)
{
    const Shape shape = find_shape(table, lead);
    if (shape.n == 1)
        return guess_from_one(&shape, error);
    if (is_esps(&shape)) {
        take(&shape, (Reading){{VM_ROLE_END, VM_ROLE_SKIP, VM_ROLE_LABEL}});
        vm_table_get_column(table, 0)->unit = vm_unit_get("s");
        return TRUE;
    }
    /* NIST's and Kaldi's: recording, channel, start, duration and word. */
    if (vm_path_has_suffix(table->in->path, ".ctm") && shape.after >= 4)
        return take(&shape, (Reading){{[2] = VM_ROLE_START, VM_ROLE_DURATION, VM_ROLE_LABEL}});
    if (!guess_from_several(&shape, error))
        return FALSE;
    note_pitch_as_text(&shape);
    return TRUE;
}
