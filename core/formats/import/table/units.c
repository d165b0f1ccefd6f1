/* The units of a table's times and pitches, and the values in them. */
#include "core/formats/files/path.h"
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>
#include <string.h>

/* Times that end within this many lengths of the recording are seconds. */
#define SURE_LENGTHS 2
/* Beyond that, they may be seconds of a longer recording, up to this. */
#define DAY_S 86400
/* Whole numbers up to this are seconds when nothing else fits. */
#define FEW_S 1000
#define LONGEST_LABEL_S 30
#define LONGEST_STEP_S 1
/* Another unit is plausible if the rows end within the recording, and are not absurdly short. */
#define OVERSHOOT 1.05
#define SHORTEST_TABLE_S 0.25
#define SHORTEST_LABEL_S 0.02
#define SHORTEST_STEP_S 0.001
/* Small numbers are not milliseconds if they would then reach so little of the recording. */
#define SLIGHT_REACH 0.1
/* Rows that end this near the recording's end were made for it. */
#define END_TOLERANCE 0.02
/* HTK's times are whole frames, and so whole milliseconds. */
#define HTK_GRID 1e4
#define LEAST_HTK_END 1e6
#define MAX_CHOICES 5

/* Up to this, a pitch could be a voice's note number too. */
#define HIGHEST_NOTE 91
#define NEAR_SEMITONES 3

/* The times of a table, in its own unit. */
typedef struct {
    double last;
    double first_end; /* the earliest that is above 0 */
    double typical;   /* the length of a label, or else the step between rows */
    gboolean has_lengths;
    gboolean has_fractions;
    gboolean has_clocks;
    gboolean is_on_htk_grid;
    guint last_row;
} Extent;

static double get_per_s(const VmTable *table, const VmUnit *unit)
{
    return unit->per_s == VM_PER_S_OF_RECORDING ? table->in->project->rate_hz : unit->per_s;
}

static Extent measure(const VmTable *table)
{
    const int lead = vm_table_get_lead(table);
    const int end = table->places[VM_ROLE_END];
    const int other = end >= 0 ? end : table->places[VM_ROLE_DURATION];
    g_autoptr(GArray) lengths = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(double));
    Extent extent = {.first_end = INFINITY, .is_on_htk_grid = TRUE};
    double before = 0;
    for (guint row = 0; row < table->n_rows; row++) {
        const VmTime a = vm_parse_time(vm_table_get_cell(table, row, lead));
        const VmTime b = vm_parse_time(vm_table_get_cell(table, row, other));
        const double stop = MAX(a.value, end >= 0 ? b.value : a.value + b.value);
        const double length = stop - a.value;
        const double step = fabs(a.value - before);
        if (length > 0)
            g_array_append_val(lengths, length);
        if (step > 0 && (row > 0 || table->n_rows == 1))
            g_array_append_val(steps, step);
        before = a.value;
        extent.has_fractions |= !vm_is_whole(a.value) || !vm_is_whole(b.value);
        extent.has_clocks |= a.form > VM_TIME_NUMBER || b.form > VM_TIME_NUMBER;
        extent.is_on_htk_grid &= fmod(a.value, HTK_GRID) == 0 && fmod(stop, HTK_GRID) == 0;
        extent.first_end = stop > 0 ? MIN(extent.first_end, stop) : extent.first_end;
        extent.last_row = stop > extent.last ? row : extent.last_row;
        extent.last = MAX(extent.last, stop);
    }
    extent.has_lengths = lengths->len > 0;
    extent.typical = vm_median(extent.has_lengths ? lengths : steps);
    return extent;
}

/* The share of the recording that the rows would reach. */
static double get_reach(const VmTable *table, const Extent *extent, const char *name)
{
    const VmUnit unit = vm_unit_get(name);
    return extent->last / get_per_s(table, &unit) / vm_project_duration_s(table->in->project);
}

static gboolean is_plausible(const VmTable *table, const Extent *extent, const char *name)
{
    const VmUnit unit = vm_unit_get(name);
    const double per_s = get_per_s(table, &unit);
    const double reach = get_reach(table, extent, name);
    return reach <= OVERSHOOT && (extent->last / per_s >= SHORTEST_TABLE_S || reach > 0.5) &&
           extent->typical / per_s >= (extent->has_lengths ? SHORTEST_LABEL_S : SHORTEST_STEP_S);
}

static gboolean could_be_of_a_longer_recording(const VmTable *table, const Extent *extent)
{
    const double longest_s = extent->has_lengths ? LONGEST_LABEL_S : LONGEST_STEP_S;
    if (extent->first_end > vm_project_duration_s(table->in->project))
        return table->n_rows == 1 && extent->last <= FEW_S && extent->typical == extent->last;
    return extent->last <= DAY_S &&
           (extent->typical <= longest_s || (extent->has_lengths && extent->last <= FEW_S));
}

static gboolean is_timit(const VmTable *table)
{
    return vm_path_has_suffix(table->in->path, ".phn") ||
           vm_path_has_suffix(table->in->path, ".wrd");
}

/* The unit of whole numbers in the program that this table seems to come from, or NULL. */
static const char *find_custom(const VmTable *table, const Extent *extent)
{
    static const char *const whisper[] = {"start", "end", "text"};
    gboolean is_whisper = table->columns->len == G_N_ELEMENTS(whisper);
    for (guint i = 0; is_whisper && i < G_N_ELEMENTS(whisper); i++)
        is_whisper = g_str_equal(vm_table_get_column(table, (int)i)->name, whisper[i]);
    if (is_timit(table))
        return table->in->project->rate_hz == vm_unit_get("timit").per_s ? "samples" : NULL;
    if (extent->is_on_htk_grid && extent->last >= LEAST_HTK_END)
        return "htk";
    return is_whisper ? "ms" : NULL;
}

static int list_plausible(const VmTable *table, const Extent *extent, const char **choices)
{
    static const char *const names[] = {"ms", "samples", "timit", "htk"};
    const char *custom = find_custom(table, extent);
    int n = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const gboolean is_custom = g_strcmp0(names[i], custom) == 0;
        const gboolean is_barred = g_str_equal(names[i], "timit")
                                       ? !is_timit(table) || custom
                                       : g_str_equal(names[i], "ms") && is_timit(table);
        if (is_custom || (!is_barred && is_plausible(table, extent, names[i])))
            choices[n++] = names[i];
    }
    for (int i = 0; i < n; i++) {
        const double reach = get_reach(table, extent, choices[i]);
        if (custom && get_reach(table, extent, custom) <= OVERSHOOT
                ? g_str_equal(choices[i], custom)
                : fabs(reach - 1) <= END_TOLERANCE) {
            choices[0] = choices[i];
            return 1;
        }
    }
    if (n > 0 && could_be_of_a_longer_recording(table, extent))
        choices[n++] = "s";
    return n;
}

static gboolean refuse_times(const VmTable *table, const Extent *extent, const char *const *choices,
                             GError **error)
{
    g_autoptr(GString) ends = g_string_new(NULL);
    const double duration_s = vm_project_duration_s(table->in->project);
    for (const char *const *name = choices; *name; name++) {
        g_string_append(ends, name == choices ? "" : _(", or "));
        g_string_append_printf(ends, _("%.5g s if they are %s"),
                               get_reach(table, extent, *name) * duration_s,
                               _(vm_unit_get(*name).title));
    }
    vm_import_refuse(error, table->rows[extent->last_row].line,
                     _("the times have no unit; in a recording of %.3f s they reach %s"),
                     duration_s, ends->str);
    return vm_import_advise_unit(table->in, error, choices);
}

static gboolean guess_time_unit(const VmTable *table, VmUnit *unit, GError **error)
{
    const Extent extent = measure(table);
    *unit = vm_unit_get("s");
    if (extent.has_clocks || get_reach(table, &extent, "s") <= SURE_LENGTHS)
        return TRUE;
    if (extent.has_fractions)
        return !is_plausible(table, &extent, "ms") ||
               could_be_of_a_longer_recording(table, &extent) ||
               refuse_times(table, &extent, (const char *[]){"ms", "s", NULL}, error);

    if (extent.last <= FEW_S && could_be_of_a_longer_recording(table, &extent) &&
        get_reach(table, &extent, "ms") < SLIGHT_REACH)
        return TRUE;

    const char *choices[MAX_CHOICES + 1] = {NULL};
    const int n = list_plausible(table, &extent, choices);
    if (n == 1)
        *unit = vm_unit_get(choices[0]);
    if (n > 0)
        return n == 1 || refuse_times(table, &extent, choices, error);
    if (extent.last <= FEW_S && extent.first_end <= LONGEST_LABEL_S)
        return TRUE;
    /* HTK's, for a longer recording or for a very short stretch. */
    if (get_reach(table, &extent, "samples") > OVERSHOOT &&
        (extent.is_on_htk_grid ? extent.last >= LEAST_HTK_END / 10
                               : extent.typical >= SHORTEST_LABEL_S * vm_unit_get("htk").per_s)) {
        *unit = vm_unit_get("htk");
        return TRUE;
    }
    const gboolean is_small = extent.last <= FEW_S;
    return refuse_times(table, &extent, (const char *[]){"ms", is_small ? "s" : "samples", NULL},
                        error);
}

/* The median distance from the recording's own pitch, in semitones. */
static double get_distance(const VmTable *table, int place, const char *name)
{
    const VmUnit unit = vm_unit_get(name);
    g_autoptr(GArray) distances = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint row = 0; row < table->n_rows; row++) {
        const double value = vm_table_get_number(table, row, place);
        double time_s = 0;
        if (value <= 0 ||
            !vm_table_read_time(table, row, vm_table_get_lead(table), &time_s, NULL) ||
            vm_import_is_outside(table->in, time_s))
            continue;
        const double own_hz = vm_pitch_track_at(table->in->project->pitch, time_s);
        const double distance = fabs(12 * log2(unit.to_hz(value, unit.reference_hz) / own_hz));
        g_array_append_val(distances, distance);
    }
    return distances->len > 0 ? vm_median(distances) : INFINITY;
}

static gboolean guess_pitch_unit(const VmTable *table, int place, GError **error)
{
    VmColumn *column = vm_table_get_column(table, place);
    const VmSurvey survey = vm_table_survey(table, place);
    const gboolean says_frequency = g_ascii_tolower(*column->name) == 'f';
    if (!vm_survey_is_pitch(&survey) || survey.most > HIGHEST_NOTE ||
        vm_table_has(table, VM_ROLE_F0_TRACK) ||
        get_distance(table, place, "hz") <= NEAR_SEMITONES ||
        (says_frequency && get_distance(table, place, "midi") > NEAR_SEMITONES)) {
        column->unit = vm_unit_get("hz");
        return TRUE;
    }
    vm_import_refuse(error, table->rows->line,
                     _("pitches of at most %g may be Hz or MIDI note numbers"), survey.most);
    return vm_import_advise_unit(table->in, error, (const char *[]){"midi", "hz", NULL});
}

static gboolean refuse_vague(const VmTable *table, const VmColumn *column, GError **error)
{
    g_autofree char *name = vm_dup_excerpt(column->name);
    if (vm_role_is_pitch(column->role)) {
        vm_import_refuse(error, table->header_line,
                         _("“%s” does not say enough to give Hz, so convert it, unless it is in "
                           "semitones above 1 or 100 Hz or in MIDI notes"),
                         name);
        return vm_import_advise_unit(table->in, error,
                                     (const char *[]){"st1", "st100", "midi", NULL});
    }
    vm_import_refuse(error, table->header_line, _("“%s” does not say how long one is"), name);
    return vm_import_advise_unit(table->in, error,
                                 (const char *[]){"samples", "10ms", "512/22050", NULL});
}

/* Among whole milliseconds or samples below 1000, "1,250" is no fraction. */
static gboolean check_thousands(const VmTable *table, GError **error)
{
    const VmRow *marked = NULL;
    const char *found = NULL;
    gboolean has_plain = FALSE;
    for (guint row = 0; row < table->n_rows; row++) {
        for (VmRole role = VM_ROLE_START; role <= VM_ROLE_TIME; role++) {
            const char *cell = vm_table_get_cell(table, row, table->places[role]);
            const gsize n = strspn(cell, "0123456789");
            const gboolean is_marked = n > 0 && *cell != '0' && strlen(cell + n) == 4 &&
                                       (cell[n] == ',' || cell[n] == '.');
            if (n > 3 || (cell[n] && !is_marked))
                return TRUE;
            has_plain |= !cell[n] && n > 0;
            found = is_marked && !marked ? cell : found;
            marked = is_marked && !marked ? &table->rows[row] : marked;
        }
    }
    return !marked || !has_plain ||
           vm_import_refuse_found(error, marked->line, _("a number with no mark for thousands"),
                                  found);
}

static gboolean settle_times(VmTable *table, VmUnit chosen, GError **error)
{
    VmUnit shared = chosen;
    for (VmRole role = VM_ROLE_START; role <= VM_ROLE_TIME; role++) {
        const VmColumn *column =
            vm_table_has(table, role) ? vm_table_get_column(table, table->places[role]) : NULL;
        if (column && column->has_vague_unit && !chosen.per_s &&
            vm_table_survey(table, table->places[role]).n_clocks == 0)
            return refuse_vague(table, column, error);
        if (column && column->unit.per_s && !shared.per_s)
            shared = column->unit;
    }
    const gboolean is_guessed = !shared.per_s;
    if (is_guessed && !guess_time_unit(table, &shared, error))
        return FALSE;
    for (VmRole role = VM_ROLE_START; role <= VM_ROLE_TIME; role++) {
        VmColumn *column =
            vm_table_has(table, role) ? vm_table_get_column(table, table->places[role]) : NULL;
        if (column && (chosen.per_s || !column->unit.per_s))
            column->unit = shared;
    }
    const gboolean may_count_thousands =
        is_guessed ? measure(table).last > SURE_LENGTHS * vm_project_duration_s(table->in->project)
                   : get_per_s(table, &shared) >= 1000;
    return !may_count_thousands || check_thousands(table, error);
}

gboolean vm_table_settle_units(VmTable *table, VmUnit time, VmUnit pitch, GError **error)
{
    if (!settle_times(table, time, error))
        return FALSE;
    for (VmRole role = VM_ROLE_F0; role <= VM_ROLE_F0_TRACK; role++) {
        if (!vm_table_has(table, role))
            continue;
        VmColumn *column = vm_table_get_column(table, table->places[role]);
        if (pitch.to_hz)
            column->unit = pitch;
        else if (column->has_vague_unit)
            return refuse_vague(table, column, error);
        else if (!column->unit.to_hz && !guess_pitch_unit(table, table->places[role], error))
            return FALSE;
    }
    return TRUE;
}

gboolean vm_table_refuse_time(const VmTable *table, const VmRow *row, int place, VmRole role,
                              GError **error)
{
    const char *cell = vm_sheet_get_cell(table->sheet, row, place);
    g_autofree char *shown = vm_dup_excerpt(cell);
    if (g_regex_match_simple("^\\d+([.|])\\d+\\1\\d+([.|]\\d+)?$", cell, 0, 0))
        return vm_import_refuse(error, row->line,
                                _("“%s” looks like bars and beats, which need a tempo; set the "
                                  "program's ruler to seconds, and export again"),
                                shown);
    const char *expected = role == VM_ROLE_START  ? _("a start time")
                           : role == VM_ROLE_END  ? _("an end time")
                           : role == VM_ROLE_TIME ? _("a time")
                                                  : _("a duration");
    return vm_import_refuse_found(error, row->line, expected, cell);
}

gboolean vm_table_read_time(const VmTable *table, guint row, int place, double *time_s,
                            GError **error)
{
    const VmColumn *column = vm_table_get_column(table, place);
    const VmTime time = vm_parse_time(vm_table_get_cell(table, row, place));
    const double per_s = get_per_s(table, &column->unit);
    if (time.form == VM_TIME_NONE)
        return vm_table_refuse_time(table, &table->rows[row], place, column->role, error);
    *time_s = time.form == VM_TIME_NUMBER ? time.value / per_s : time.value;
    if (time.form != VM_TIME_TIMECODE)
        return isfinite(*time_s) ||
               vm_table_refuse_time(table, &table->rows[row], place, column->role, error);
    if (per_s > 1 && fabs(time.n_frames) < ceil(per_s)) {
        /* At 29.97 a second, the timecode still counts 30. */
        *time_s = (time.value * ceil(per_s) + time.n_frames) / per_s;
        return TRUE;
    }
    vm_import_refuse(error, table->rows[row].line, _("a timecode needs its frame rate"));
    return error && vm_import_advise_unit(table->in, error,
                                          (const char *[]){"24fps", "25fps", "30fps", NULL});
}

gboolean vm_table_read_pitch(const VmTable *table, guint row, int place, double *hz, GError **error)
{
    const char *cell = vm_table_get_cell(table, row, place);
    const int line = table->rows[row].line;
    double value = 0;
    *hz = 0;
    if (!vm_parse_number(cell, &value))
        return vm_cell_is_absent(cell) || vm_import_refuse_found(error, line, _("a pitch"), cell);
    /* Trackers write 0, −1 or a negative guess for no pitch; but semitones may be below their
     * reference. */
    const VmUnit *unit = &vm_table_get_column(table, place)->unit;
    if (value <= 0 && !vm_import_could_be_pitch(unit->to_hz(0, unit->reference_hz)))
        return TRUE;
    *hz = unit->to_hz(value, unit->reference_hz);
    return vm_import_check_pitch(table->in, *hz, line, error);
}
