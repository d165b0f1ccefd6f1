/* Our own `csv` after a spreadsheet has had it, or any table of time with a label or f0 column. */
#include "core/formats/cells.h"
#include "core/formats/importers.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_TITLE_LINES 30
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
    N_COLUMNS,
} Column;

static const char *const column_names[N_COLUMNS] = {"time",        "label",    "f0",    "f0_track",
                                                    "label_state", "f0_state", "length"};

typedef struct {
    VmCursor cursor; /* at the end of the last row read */
    const char *separator;
    int places[N_COLUMNS]; /* −1 for one that is missing */
    int n_cells;
    const char *repeated; /* a name that two columns have */
} Table;

typedef struct {
    double time_s;
    double f0_hz; /* 0 for none */
    double track_hz;
    int line;
    gint8 label; /* −1 for none */
    guint8 label_state;
    guint8 f0_state;
} Row;

/* "F0 track (Hz)" becomes "f0_track". */
static const char *simplify_name(GString *name)
{
    g_string_truncate(name, strcspn(name->str, "(["));
    vm_trim(name);
    return g_strdelimit(g_string_ascii_down(name)->str, " -", '_');
}

static gboolean read_header(Table *table)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    for (Column column = 0; column < N_COLUMNS; column++)
        table->places[column] = -1;
    for (; !vm_cursor_ends_row(&table->cursor); table->n_cells++) {
        if (!vm_cursor_read_cell(&table->cursor, table->separator, cell))
            return FALSE;
        const char *name = simplify_name(cell);
        for (Column column = 0; column < N_COLUMNS; column++) {
            if (!g_str_equal(name, column_names[column]))
                continue;
            table->repeated = table->places[column] >= 0 ? column_names[column] : table->repeated;
            table->places[column] = table->n_cells;
        }
    }
    const int *places = table->places;
    return places[TIME] >= 0 && (places[LABEL] >= 0 || places[F0] >= 0 || places[F0_TRACK] >= 0);
}

static gboolean find_header(const char *text, Table *table)
{
    static const char *const separators[] = {",", ";", "\t", "|", " "};
    VmCursor cursor = {text, 1};
    do {
        for (gsize i = 0; i < G_N_ELEMENTS(separators); i++) {
            *table = (Table){.cursor = cursor, .separator = separators[i]};
            /* A label may well say "time label", and a title may too. */
            if (!g_ascii_isdigit(*cursor.at) && read_header(table) &&
                (*separators[i] != ' ' || table->places[TIME] == 0))
                return TRUE;
        }
    } while (cursor.line < MAX_TITLE_LINES && vm_cursor_next_line(&cursor));
    return FALSE;
}

gboolean vm_import_is_csv(const VmImporter *in)
{
    Table table;
    return find_header(in->text, &table);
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

static gboolean read_value(VmImporter *in, Column column, const char *cell, Row *row,
                           GError **error)
{
    VmLabel label;
    switch (column) {
    case TIME:
        return vm_parse_number(cell, &row->time_s) ||
               vm_import_refuse_found(error, row->line, _("a time in seconds"), cell);
    case LABEL:
        if (!vm_import_find_class(cell, &label))
            return vm_import_refuse_found(error, row->line, _("V, U or S"), cell);
        row->label = (gint8)label;
        return TRUE;
    case F0:
    case F0_TRACK:
        return read_pitch(in, cell, row->line, column == F0 ? &row->f0_hz : &row->track_hz, error);
    default:
        return read_state(cell, row->line, column == F0_STATE ? &row->f0_state : &row->label_state,
                          error);
    }
}

/* An empty cell leaves the project as it is, and an empty row is not added. */
static gboolean read_row(VmImporter *in, Table *table, GString *cell, GArray *rows, GError **error)
{
    Row row = {NAN, 0, 0, table->cursor.line, -1, VM_STATE_CHECKED, VM_STATE_CHECKED};
    gboolean is_empty = TRUE;
    for (int place = 0; !vm_cursor_ends_row(&table->cursor); place++) {
        if (!vm_cursor_read_cell(&table->cursor, table->separator, cell))
            return vm_import_refuse(error, row.line, _("a quote is never closed"));
        if (cell->len > 0 && place >= table->n_cells)
            return vm_import_refuse(error, row.line,
                                    _("the row has more cells than the header's %d; a decimal "
                                      "comma needs quotes, or semicolons between cells"),
                                    table->n_cells);
        for (Column column = 0; column < LENGTH && cell->len > 0; column++) {
            is_empty &= table->places[column] != place;
            if (table->places[column] == place && !read_value(in, column, cell->str, &row, error))
                return FALSE;
        }
    }
    if (!is_empty && isnan(row.time_s))
        return vm_import_refuse(error, row.line, _("the row has no time"));
    if (!is_empty)
        g_array_append_val(rows, row);
    return TRUE;
}

static double pitch_of(const Row *row)
{
    return row->f0_hz > 0 ? row->f0_hz : row->track_hz;
}

/* Of rows in order. Fails where two of them say different things of one time. */
static gboolean find_step(const Row *rows, guint n, double *step_s, GError **error)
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

static gboolean place_rows(VmImporter *in, GArray *array, GError **error)
{
    vm_import_sort(array);
    const Row *rows = &g_array_index(array, Row, 0);
    double step_s = 0;
    if (!find_step(rows, array->len, &step_s, error))
        return FALSE;
    for (guint i = 0; i < array->len; i++)
        in->n_cut += vm_import_is_outside(in, rows[i].time_s);
    if (vm_import_wants(in, column_names[LABEL]))
        place_labels(in, rows, array->len, step_s);
    if (vm_import_wants(in, column_names[F0]))
        place_pitch(in, rows, array->len, step_s);
    return TRUE;
}

gboolean vm_import_csv(VmImporter *in, GError **error)
{
    Table table;
    find_header(in->text, &table);
    const int header_line = table.cursor.line;
    if (table.places[LENGTH] >= 0)
        return vm_import_refuse(error, header_line,
                                _("a table of periods cannot be imported; export csv instead"));
    if (table.repeated)
        return vm_import_refuse(error, header_line, _("two columns are named “%s”"),
                                table.repeated);
    if (!vm_import_wants(in, column_names[LABEL]) && !vm_import_wants(in, column_names[F0]))
        return vm_import_refuse_tier_name(in, "“label”, “f0”", error);

    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    g_autoptr(GString) cell = g_string_new(NULL);
    while (vm_cursor_next_line(&table.cursor))
        if (!vm_is_comment(table.cursor.at) && !read_row(in, &table, cell, rows, error))
            return FALSE;
    if (rows->len == 0)
        return vm_import_refuse(error, header_line, _("no rows follow the header"));
    return place_rows(in, rows, error);
}
