/* `score`: a row for each clip. Every number reads back exactly as it was. */
#include "core/base/error.h"
#include "core/formats/export/exporters.h"
#include "core/formats/files/path.h"
#include "core/formats/text/csv.h"
#include "core/formats/text/score-table.h"

#include <glib/gi18n.h>

/* Relative to the table, or where that has no folder, to the project. */
static char *dup_take_cell(const VmExport *export, const char *path)
{
    const VmExportSource *source = export->source;
    const char *project =
        source->project_path ? source->project_path : source->project->recording_path;
    g_autofree char *relative =
        vm_path_make_relative(path, vm_export_is_to_device(export->path) ? project : export->path);
    return g_utf8_validate(relative, -1, NULL) ? g_steal_pointer(&relative)
                                               : g_filename_to_uri(path, NULL, NULL);
}

static char *dup_note_cell(double note)
{
    if (note == VM_OWN_PITCH)
        return g_strdup("");
    g_autofree char *name = vm_note_to_name(note);
    double named = 0;
    return vm_note_parse_name(name, &named) && named == note ? g_steal_pointer(&name)
                                                             : vm_number_to_string(note);
}

/* A curve as text starts at 0 or later, and has one point at a time. */
static char *dup_bend_cell(const VmCurve *bend)
{
    if (!bend || bend->n_points == 1)
        return bend ? vm_number_to_string(bend->points[0].value) : g_strdup("");
    g_autofree VmBreakpoint *points = g_new(VmBreakpoint, bend->n_points);
    gsize n = 0;
    for (gsize i = 0; i < bend->n_points; i++) {
        VmBreakpoint point = bend->points[i];
        if (point.time_s < 0)
            point = (VmBreakpoint){0, vm_curve_at(bend, 0)};
        if (n == 0 || point.time_s > points[n - 1].time_s)
            points[n++] = point;
    }
    g_autoptr(VmCurve) plain = vm_curve_new(points, n);
    return vm_curve_to_string(plain);
}

static void add_exact(VmOutput *out, double value)
{
    vm_output_text(out, ",");
    vm_output_exact(out, value + 0.0); /* −0 becomes 0 */
}

static void write_row(VmOutput *out, const VmScore *score, const VmClip *clip, char **takes)
{
    g_autofree char *note = dup_note_cell(clip->note);
    g_autofree char *bend = dup_bend_cell(clip->bend);
    vm_output_exact(out, clip->at_s);
    add_exact(out, clip->duration_s);
    add_exact(out, clip->from_s);
    add_exact(out, clip->to_s);
    vm_csv_add_text(out, note);
    add_exact(out, clip->gain_db);
    add_exact(out, clip->pan);
    vm_csv_add_guarded(out, vm_score_get_part(score, clip->part)->name);
    vm_csv_add_guarded(out, clip->take == VM_THIS_PROJECT ? "" : takes[clip->take]);
    vm_csv_add_text(out, bend);
    vm_output_text(out, "\n");
}

static int compare_rows(gconstpointer first, gconstpointer second, gpointer data)
{
    const VmClip *a = first;
    const VmClip *b = second;
    const int *ranks = data;
    return a->at_s != b->at_s ? (a->at_s > b->at_s) - (a->at_s < b->at_s)
                              : ranks[a->part] - ranks[b->part];
}

/* Clips that start together stand in the order in which their parts first appear. An import takes
 * the parts in that order, so that a table that is imported and exported again is the same. */
static VmClip *dup_rows(const VmScore *score)
{
    int ranks[VM_MAX_PARTS] = {0};
    int n_ranked = 0;
    for (guint i = 0; i < score->clips->len; i++)
        if (ranks[vm_score_get_clip(score, i)->part] == 0)
            ranks[vm_score_get_clip(score, i)->part] = ++n_ranked;
    VmClip *rows = g_memdup2(score->clips->data, score->clips->len * sizeof(VmClip));
    g_qsort_with_data(rows, (int)score->clips->len, sizeof(VmClip), compare_rows, ranks);
    return rows;
}

gboolean vm_export_score(const VmExport *export, GError **error)
{
    const VmScore *score = export->source->project->score;
    for (int column = 0; column < VM_N_SCORE_COLUMNS; column++)
        vm_output_printf(export->out, "%s%c", vm_score_columns[column],
                         column + 1 < VM_N_SCORE_COLUMNS ? ',' : '\n');
    if (!vm_score_has_clips(score)) {
        vm_notice(export->notices, _("the score has no clips, so the table has only its header"));
        return TRUE;
    }
    g_auto(GStrv) takes = g_new0(char *, score->takes->len + 1);
    for (int i = 0; i < (int)score->takes->len; i++)
        takes[i] = dup_take_cell(export, vm_score_get_take(score, i)->path);
    g_autofree VmClip *rows = dup_rows(score);
    for (guint i = 0; i < score->clips->len; i++)
        write_row(export->out, score, &rows[i], takes);
    return TRUE;
}
