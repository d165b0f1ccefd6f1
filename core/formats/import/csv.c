/* Our own `csv` after a spreadsheet has had it, or any table of time with a label or f0 column. */
#include "core/formats/import/importers.h"

#include "core/formats/import/table.h"

#include <glib/gi18n.h>

#define FRAME_S (1.0 / VM_FRAMES_PER_S)
/* Rows further apart than this are what is left after others were deleted. */
#define MAX_STEP_S 0.0201

typedef enum {
    TIME,
    LABEL,
    F0,
    F0_TRACK,
    LABEL_STATE,
    F0_STATE,
    LENGTH,
} Column;

static const VmColumnNames names = {
    [TIME] = " time time_s ",
    [LABEL] = " label ",
    [F0] = " f0 f0_hz frequency pitch ",
    [F0_TRACK] = " f0_track ",
    [LABEL_STATE] = " label_state ",
    [F0_STATE] = " f0_state ",
    [LENGTH] = " length ",
};

typedef struct {
    VmImporter *in;
    const VmTable *table;
    GArray *rows;
} Reading;

typedef struct {
    double time_s;
    double f0_hz; /* 0 for none */
    double track_hz;
    int line;
    gint8 label; /* −1 for none */
    guint8 label_state;
    guint8 f0_state;
} Row;

/* A title may well say "time" and "label" among its words. */
static gboolean accepts(const VmTable *table)
{
    const int *places = table->places;
    return (*table->separator == ' ' ? places[TIME] == 0 : places[TIME] >= 0) &&
           (places[LABEL] >= 0 || places[F0] >= 0 || places[F0_TRACK] >= 0);
}

gboolean vm_import_is_csv(const VmImporter *in)
{
    VmTable table;
    return vm_table_find(&table, in->text, names, accepts);
}

static gboolean read_pitch(VmImporter *in, const char *cell, int line, double *hz, GError **error)
{
    static const char *const absent[] = {"na", "n/a", "#n/a", "nan", "-", "--undefined--", NULL};
    if (vm_parse_number(cell, hz))
        return *hz == 0 || vm_import_check_pitch(in, *hz, line, error);
    g_autofree char *word = g_ascii_strdown(cell, -1);
    *hz = 0;
    return g_strv_contains(absent, word) ||
           vm_import_refuse_found(error, line, _("a pitch in Hz"), cell);
}

static gboolean read_state(const char *cell, int line, guint8 *state, GError **error)
{
    for (*state = 0; *state < VM_N_STATES; (*state)++)
        if (g_ascii_strcasecmp(cell, vm_state_name(*state)) == 0)
            return TRUE;
    return vm_import_refuse_found(error, line, _("automatic, checked or edited"), cell);
}

static gboolean read_value(const Reading *reading, Column column, const char *cell, Row *row,
                           GError **error)
{
    VmLabel label;
    switch (column) {
    case TIME:
        return vm_table_parse_time(reading->table, TIME, cell, &row->time_s) ||
               vm_import_refuse_found(error, row->line, _("a time in seconds"), cell);
    case LABEL:
        if (!vm_import_find_class(cell, &label))
            return vm_import_refuse_found(error, row->line, _("V, U or S"), cell);
        row->label = (gint8)label;
        return TRUE;
    case F0:
    case F0_TRACK:
        return read_pitch(reading->in, cell, row->line, column == F0 ? &row->f0_hz : &row->track_hz,
                          error);
    default:
        return read_state(cell, row->line, column == F0_STATE ? &row->f0_state : &row->label_state,
                          error);
    }
}

/* An empty cell leaves the project as it is. */
static gboolean read_row(int line, GString *const *cells, gpointer data, GError **error)
{
    const Reading *reading = data;
    Row row = {0, 0, 0, line, -1, VM_STATE_CHECKED, VM_STATE_CHECKED};
    if (cells[TIME]->len == 0)
        return vm_import_refuse(error, line, _("the row has no time"));
    for (Column column = 0; column < LENGTH; column++)
        if (cells[column]->len > 0 && !read_value(reading, column, cells[column]->str, &row, error))
            return FALSE;
    g_array_append_val(reading->rows, row);
    return TRUE;
}

static double pitch_of(const Row *row)
{
    return row->f0_hz > 0 ? row->f0_hz : row->track_hz;
}

/* Of rows in order. Fails where two of them say different things of one time. */
static gboolean find_step(VmImporter *in, const Row *rows, guint n, double *step_s, GError **error)
{
    double least_s = INFINITY;
    for (const Row *row = rows + 1; row < rows + n; row++) {
        if (row->time_s > row[-1].time_s)
            least_s = MIN(least_s, row->time_s - row[-1].time_s);
        else if (row->label != row[-1].label || pitch_of(row) != pitch_of(row - 1))
            return vm_import_refuse(error, row->line,
                                    _("line %d has the same time, %g s; times need three decimals"),
                                    row[-1].line, row->time_s);
    }
    if (isfinite(least_s) && least_s >= MAX_STEP_S)
        vm_notice(in->notices, _("its rows are far apart, and each sets only its own 5 ms; for a "
                                 "stretch, give the columns start, end and label"));
    *step_s = least_s < MAX_STEP_S ? MAX(least_s, FRAME_S) : FRAME_S;
    return TRUE;
}

/* Rows place a boundary only to within a step. One that the project has there stays where it is. */
static gint64 place_boundary(const VmProject *project, double time_s, double step_s)
{
    const double duration_s = vm_project_duration_s(project);
    if (time_s <= step_s / 4 || time_s + step_s / 2 >= duration_s)
        return time_s <= step_s / 4 ? 0 : project->n_samples;
    const gint64 before = llround((time_s - step_s / 2) * project->rate_hz);
    const gint64 after = llround((time_s + step_s / 2) * project->rate_hz);
    const VmStretch *stretches = vm_labels_get_stretches(project->labels);
    const gint64 known = stretches[vm_labels_find(project->labels, before)].span.end;
    return known <= after ? known : llround(time_s * project->rate_hz);
}

static void place_labels(VmImporter *in, const Row *rows, guint n, double step_s)
{
    gint64 reached = 0;
    for (const Row *first = rows, *last = rows; first < rows + n; first = ++last) {
        while (last + 1 < rows + n && last[1].label == first->label &&
               last[1].label_state == first->label_state &&
               last[1].time_s - last->time_s < 1.5 * step_s)
            last++;
        const gint64 start = place_boundary(in->project, first->time_s - step_s / 2, step_s);
        const VmStretch stretch = {
            {MAX(start, reached), place_boundary(in->project, last->time_s + step_s / 2, step_s)},
            (VmLabel)first->label,
            first->label_state};
        if (first->label >= 0 && !vm_span_is_empty(stretch.span)) {
            g_array_append_val(in->result->stretches, stretch);
            reached = stretch.span.end;
        }
    }
}

static void place_pitch(VmImporter *in, const Row *rows, guint n, double step_s)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(VmPitchEntry));
    for (const Row *row = rows; row < rows + n; row++) {
        const VmPitchEntry entry = {row->time_s, pitch_of(row), row->f0_state};
        if (entry.hz > 0)
            g_array_append_val(entries, entry);
    }
    vm_import_place_samples(in, entries, step_s);
}

/* As exported, `f0` is the track in V and 0 elsewhere. Editing either, or the label, upsets that.
 */
static gboolean looks_untouched(const Row *row)
{
    return row->track_hz > 0 && row->f0_hz == (row->label == VM_LABEL_VOICED ? row->track_hz : 0);
}

/* An untouched row that calls automatic what the project has edited is older than that edit. */
static void spare_later_edits(VmImporter *in, Row *rows, guint n)
{
    const VmProject *project = in->project;
    guint n_spared = 0;
    guint n_replaced = 0;
    for (Row *row = rows; row < rows + n; row++) {
        if (vm_import_is_outside(in, row->time_s) || !looks_untouched(row))
            continue;
        const gint64 sample = llround(row->time_s * project->rate_hz);
        const VmStretch *stretch =
            &vm_labels_get_stretches(project->labels)[vm_labels_find(project->labels, sample)];
        const gint64 frame = vm_pitch_track_nearest_frame(project->pitch, sample, project->rate_hz);
        const gboolean label_clashes = vm_import_wants(in, "label") && row->label >= 0 &&
                                       stretch->state == VM_STATE_EDITED &&
                                       row->label != (gint8)stretch->label;
        const gboolean pitch_clashes = vm_import_wants(in, "f0") &&
                                       project->pitch->states[frame] == VM_STATE_EDITED &&
                                       vm_pitch_round(row->track_hz) != project->pitch->hz[frame];
        const gboolean spares_label = label_clashes && row->label_state == VM_STATE_AUTOMATIC;
        const gboolean spares_pitch = pitch_clashes && row->f0_state == VM_STATE_AUTOMATIC;
        if (spares_label)
            row->label = -1;
        if (spares_pitch)
            row->f0_hz = row->track_hz = 0;
        n_spared += spares_label || spares_pitch;
        n_replaced += label_clashes != spares_label || pitch_clashes != spares_pitch;
    }
    if (n_spared > 0)
        vm_notice(
            in->notices,
            _("corrections made since it was exported are kept, in %u of its rows; to overrule "
              "them, delete the columns label_state and f0_state"),
            n_spared);
    if (n_replaced > 0)
        vm_notice(in->notices, _("it replaces corrections in the project, in %u of its rows"),
                  n_replaced);
}

static gboolean place_rows(VmImporter *in, GArray *array, GError **error)
{
    vm_import_sort(array);
    Row *rows = &g_array_index(array, Row, 0);
    double step_s = 0;
    if (!find_step(in, rows, array->len, &step_s, error))
        return FALSE;
    for (guint i = 0; i < array->len; i++)
        in->n_cut += vm_import_is_outside(in, rows[i].time_s);
    spare_later_edits(in, rows, array->len);
    if (vm_import_wants(in, "label"))
        place_labels(in, rows, array->len, step_s);
    if (vm_import_wants(in, "f0"))
        place_pitch(in, rows, array->len, step_s);
    return TRUE;
}

gboolean vm_import_csv(VmImporter *in, GError **error)
{
    VmTable table;
    vm_table_find(&table, in->text, names, accepts);
    if (table.places[LENGTH] >= 0)
        return vm_import_refuse(error, table.cursor.line,
                                _("a table of periods cannot be imported; export csv instead"));
    if (!vm_import_wants(in, "label") && !vm_import_wants(in, "f0"))
        return vm_import_refuse_tier_name(in, "“label”, “f0”", error);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    return vm_table_read_rows(&table, read_row, &(Reading){in, &table, rows}, error) &&
           place_rows(in, rows, error);
}
