/* Tables whose rows are frames: our own `csv` after a spreadsheet has had it, and pitch tracks. */
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>

#define FRAME_S (1.0 / VM_FRAMES_PER_S)
/* Rows further apart than this are frames only if their step is even. Otherwise they are what is
 * left after others were deleted. */
#define MAX_STEP_S 0.0201
/* Up to this, one step is enough to tell, and labels are frames too. */
#define MAX_FRAME_S 0.101
#define MISSING_ROW_STEPS 1.5
/* A row for each period has no even step, and this is the longest period. */
#define MAX_PERIOD_S (1 / VM_PITCH_MIN_HZ)
/* The coarsest to which times are rounded. */
#define ROUNDING_S 0.01
#define SAME_TIME_S 1e-6
#define MANY_GAPS 8

typedef struct {
    double step_s;
    double gap_s; /* rows are missing where two are this far apart */
} Spacing;

typedef struct {
    double time_s;
    double f0_hz; /* 0 for none */
    double track_hz;
    int line;
    gint8 label; /* −1 for none */
    guint8 label_state;
    guint8 f0_state;
} Row;

static gboolean read_state(const char *cell, int line, guint8 *state, GError **error)
{
    if (!*cell)
        return TRUE;
    for (*state = 0; *state < VM_N_STATES; (*state)++)
        if (g_ascii_strcasecmp(cell, vm_state_name(*state)) == 0)
            return TRUE;
    return vm_import_refuse_found(error, line, _("automatic, checked or edited"), cell);
}

/* An empty cell leaves the project as it is. */
static gboolean read_row(const VmTable *table, guint index, int label_place, Row *row,
                         GError **error)
{
    const int *places = table->places;
    const int line = table->rows[index].line;
    const char *text = vm_table_get_cell(table, index, label_place);
    VmLabel label;
    *row = (Row){0, 0, 0, line, -1, VM_STATE_CHECKED, VM_STATE_CHECKED};
    if (*text && !vm_import_find_class(text, &label))
        return vm_import_refuse_found(error, line, _("V, U or S"), text);
    row->label = *text ? (gint8)label : -1;
    return vm_table_read_time(table, index, vm_table_get_lead(table), &row->time_s, error) &&
           vm_table_read_pitch(table, index, places[VM_ROLE_F0], &row->f0_hz, error) &&
           vm_table_read_pitch(table, index, places[VM_ROLE_F0_TRACK], &row->track_hz, error) &&
           read_state(vm_table_get_cell(table, index, places[VM_ROLE_LABEL_STATE]), line,
                      &row->label_state, error) &&
           read_state(vm_table_get_cell(table, index, places[VM_ROLE_F0_STATE]), line,
                      &row->f0_state, error);
}

static double pitch_of(const Row *row)
{
    return row->f0_hz > 0 ? row->f0_hz : row->track_hz;
}

/* Of rows in order. Fails where two of them say different things of one time. */
static gboolean find_gaps(const Row *rows, guint n, GArray *gaps, GError **error)
{
    for (const Row *row = rows + 1; row < rows + n; row++) {
        const double gap_s = row->time_s - row[-1].time_s;
        if (gap_s > 0)
            g_array_append_val(gaps, gap_s);
        else if (row->label != row[-1].label || pitch_of(row) != pitch_of(row - 1))
            return vm_import_refuse(error, row->line,
                                    _("line %d has the same time, %g s; times need three decimals"),
                                    row[-1].line, row->time_s);
    }
    return TRUE;
}

/* Counts the gaps within `tolerance_s` of `*step_s`, and makes that their mean. */
static guint average_near(const GArray *gaps, double *step_s, double tolerance_s)
{
    double sum_s = 0;
    guint n = 0;
    for (guint i = 0; i < gaps->len; i++) {
        const double gap_s = g_array_index(gaps, double, i);
        if (fabs(gap_s - *step_s) <= tolerance_s + SAME_TIME_S) {
            sum_s += gap_s;
            n++;
        }
    }
    *step_s = n > 0 ? sum_s / n : *step_s;
    return n;
}

static gboolean are_on_grid(const Row *rows, guint n, double origin_s, double step_s,
                            double tolerance_s)
{
    for (const Row *row = rows; row < rows + n; row++)
        if (fabs(remainder(row->time_s - origin_s, step_s)) > tolerance_s)
            return FALSE;
    return TRUE;
}

/* Whether they are an even series whose times were rounded, such as 0, 0.01, 0.02, 0.03, 0.05. */
static gboolean were_rounded(const Row *rows, guint n, double mean_s)
{
    for (guint i = 0; i < n; i++)
        if (fabs(rows[i].time_s - rows->time_s - i * mean_s) > ROUNDING_S)
            return FALSE;
    return n > MANY_GAPS && are_on_grid(rows, n, 0, ROUNDING_S, SAME_TIME_S);
}

static gboolean find_even_step(const VmTable *table, const Row *rows, guint n, GArray *gaps,
                               double *step_s)
{
    double usual_s = vm_median(gaps);
    const double mean_s = (rows[n - 1].time_s - rows->time_s) / (n - 1);
    *step_s = g_array_index(gaps, double, 0);
    if (vm_table_has(table, VM_ROLE_LABEL_STATE) || vm_table_has(table, VM_ROLE_F0_STATE))
        return *step_s < MAX_STEP_S;
    if (were_rounded(rows, n, mean_s)) {
        *step_s = mean_s;
    } else if (gaps->len >= MANY_GAPS &&
               5 * average_near(gaps, &usual_s, usual_s / 4) >= 4 * gaps->len) {
        *step_s = usual_s;
    } else {
        const guint n_even = average_near(gaps, step_s, MIN(*step_s / 2, ROUNDING_S));
        if (*step_s >= MAX_STEP_S &&
            (2 * n_even < gaps->len || (n_even < 2 && *step_s > MAX_FRAME_S)))
            return FALSE;
    }
    return *step_s <= MAX_FRAME_S || vm_table_has(table, VM_ROLE_F0);
}

static void note_far_apart(const VmTable *table)
{
    VmImporter *in = table->in;
    if (vm_table_has(table, VM_ROLE_F0) || vm_table_has(table, VM_ROLE_F0_TRACK)) {
        vm_notice(in->notices, _("its rows have no even step, and each sets only its own 5 ms; for "
                                 "a stretch, add a column named end"));
        return;
    }
    g_autofree char *columns = vm_table_dup_columns(table, vm_table_get_lead(table), VM_ROLE_START);
    g_autofree char *advice = vm_import_dup_advice(in, (const char *[]){columns, NULL});
    vm_notice(in->notices,
              _("its rows are far apart, and each sets only its own 5 ms; to let each last until "
                "the next, %s"),
              advice);
}

static Spacing find_spacing(const VmTable *table, const Row *rows, guint n, GArray *gaps)
{
    double step_s = FRAME_S;
    if (gaps->len > 0 && !find_even_step(table, rows, n, gaps, &step_s)) {
        note_far_apart(table);
        return (Spacing){FRAME_S, MISSING_ROW_STEPS * FRAME_S};
    }
    step_s = MAX(step_s, FRAME_S);
    Spacing spacing = {step_s, MISSING_ROW_STEPS * step_s};
    if (fabs(remainder(step_s, FRAME_S)) > SAME_TIME_S && were_rounded(rows, n, step_s))
        spacing.gap_s = MAX(spacing.gap_s, step_s + ROUNDING_S);
    else if (!are_on_grid(rows, n, rows->time_s, step_s, step_s / 8))
        spacing.gap_s = MAX(spacing.gap_s, MAX_PERIOD_S);
    return spacing;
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

static void place_labels(VmImporter *in, const Row *rows, guint n, Spacing spacing)
{
    const double step_s = spacing.step_s;
    gint64 reached = 0;
    for (const Row *first = rows, *last = rows; first < rows + n; first = ++last) {
        while (last + 1 < rows + n && last[1].label == first->label &&
               last[1].label_state == first->label_state &&
               last[1].time_s - last->time_s < spacing.gap_s)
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

static void place_pitch(VmImporter *in, const Row *rows, guint n, Spacing spacing)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(VmPitchEntry));
    for (const Row *row = rows; row < rows + n; row++) {
        const VmPitchEntry entry = {row->time_s, pitch_of(row), row->f0_state};
        g_array_append_val(entries, entry);
    }
    vm_import_place_samples(in, entries, spacing.step_s, spacing.gap_s);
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
        in->why_nothing = _("the project's later corrections are kept");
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

/* Beside a pitch, a column of labels may hold words, which frames cannot take. */
static int find_label_place(const VmTable *table)
{
    const int place = table->places[VM_ROLE_LABEL];
    const VmSurvey survey = vm_table_survey(table, place);
    if (2 * survey.n_classes >= survey.n_texts + survey.n_numbers)
        return place;
    vm_notice(table->in->notices, _("column %d does not hold V, U and S, and was passed over"),
              place + 1);
    return -1;
}

gboolean vm_table_place_frames(const VmTable *table, GError **error)
{
    VmImporter *in = table->in;
    if (!vm_import_wants(in, "label") && !vm_import_wants(in, "f0"))
        return vm_import_refuse_tier_name(in, "“label”, “f0”", error);
    const guint n = table->n_rows;
    const int label_place = find_label_place(table);
    g_autoptr(GArray) array = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(Row)), n);
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(double));
    Row *rows = &g_array_index(array, Row, 0);
    guint n_inside = 0;
    for (guint i = 0; i < n; i++) {
        if (!read_row(table, i, label_place, &rows[i], error))
            return FALSE;
        n_inside += !vm_import_is_outside(in, rows[i].time_s);
    }
    vm_import_sort(array);
    if (!find_gaps(rows, n, gaps, error))
        return FALSE;
    const Spacing spacing = find_spacing(table, rows, n, gaps);
    in->n_cut += (int)(n - n_inside);
    in->why_nothing = !vm_import_wants(in, "f0")      ? _("no row has a label")
                      : !vm_import_wants(in, "label") ? _("no row has a pitch")
                                                      : _("no row has a pitch or a label");
    spare_later_edits(in, rows, n);
    if (vm_import_wants(in, "label"))
        place_labels(in, rows, n, spacing);
    if (vm_import_wants(in, "f0"))
        place_pitch(in, rows, n, spacing);
    return TRUE;
}
