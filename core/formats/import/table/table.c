/* Any text that is rows of cells: Audacity's labels, .lab files, markers, notes, pitch tracks. */
#include "core/formats/import/table/table.h"

#include "core/formats/files/path.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean check_kind(const VmImporter *in, GError **error)
{
    const char *start = in->text + strspn(in->text, " \t\n");
    if (vm_path_has_suffix(in->path, ".PitchTier") || vm_path_has_suffix(in->path, ".TextGrid"))
        return vm_import_refuse(error, 1, _("Praat's header, “ooTextFile”, is missing"));
    if (g_str_has_prefix(start, "EST_File Track"))
        return vm_import_refuse(error, 1, _("this is a track of the Speech Tools, not labels"));
    if (g_str_has_prefix(start, "<?xml"))
        return vm_import_refuse(error, 0,
                                _("this is XML; export a TextGrid or a table from its program"));
    if ((*start == '{' || *start == '[') && strchr("{[\"", start[1 + strspn(start + 1, " \t\n")]))
        return vm_import_refuse(error, 0,
                                _("this is JSON; save it as a table, as SRT or as WebVTT"));
    return TRUE;
}

static int count_cells(const VmTable *table)
{
    int n = 0;
    for (guint row = 0; row < table->n_rows; row++)
        n = MAX(n, table->rows[row].n_cells);
    return n;
}

static gboolean take_given_columns(VmTable *table, const GArray *roles, GError **error)
{
    const int n_found = MAX(count_cells(table), (int)table->columns->len);
    vm_table_set_roles(table, (const VmRole *)(gpointer)roles->data, roles->len);
    for (int place = n_found; place < (int)roles->len; place++) {
        const VmRole role = g_array_index(roles, VmRole, place);
        if (role != VM_ROLE_SKIP && role != VM_ROLE_LABEL)
            return vm_import_refuse(error, 0, _("it has no column %d to be the %s"), place + 1,
                                    vm_role_get_name(role));
    }
    return vm_table_trim(table, vm_table_get_lead(table), error);
}

static gboolean settle_columns(VmTable *table, const GArray *roles, GError **error)
{
    if (roles)
        return take_given_columns(table, roles, error);
    if (table->header_line)
        return vm_table_take_header(table, error) &&
               vm_table_trim(table, vm_table_get_lead(table), error);
    const int lead = vm_table_find_lead(table);
    if (lead >= 0)
        return vm_table_trim(table, lead, error) && vm_table_guess_columns(table, lead, error);
    table->n_rows = 0;
    return vm_import_refuse(error, 0,
                            _("no line has a start, an end and a label, and it is not a TextGrid, "
                              "a PitchTier, subtitles or a table with a time column"));
}

static gboolean holds_frames(const VmTable *table)
{
    if (vm_table_has_ends(table))
        return FALSE;
    if (vm_table_has(table, VM_ROLE_F0) || vm_table_has(table, VM_ROLE_F0_TRACK))
        return TRUE;
    if (!vm_table_has(table, VM_ROLE_TIME) || !vm_table_has(table, VM_ROLE_LABEL))
        return FALSE;
    const VmSurvey labels = vm_table_survey(table, table->places[VM_ROLE_LABEL]);
    return labels.n_classes > 0 && 2 * labels.n_classes >= labels.n_texts + labels.n_numbers;
}

/* A text in the last column may hold separators. What follows it in every row is a column. */
static gboolean label_runs_on(const VmTable *table, const GArray *roles)
{
    const int place = table->places[VM_ROLE_LABEL];
    if (place < 0 || place != (int)table->columns->len - 1 || holds_frames(table))
        return FALSE;
    if (table->header_line)
        return TRUE;
    const VmSurvey own = vm_table_survey(table, place);
    const VmSurvey next = vm_table_survey(table, place + 1);
    if (vm_row_is_spaced(table->rows))
        return next.n_numbers < table->n_rows ||
               !(next.has_negatives || own.n_classes == table->n_rows ||
                 table->places[VM_ROLE_SKIP] == 0);
    return next.n_numbers < table->n_rows && !(roles && next.n_texts == table->n_rows);
}

/* Under a header, a cell too many means that the others have slipped. */
static gboolean check_cells(const VmTable *table, GError **error)
{
    const int n_columns = (int)table->columns->len;
    for (guint i = 0; table->header_line && i < table->n_rows; i++) {
        const VmRow *row = &table->rows[i];
        if (row->has_open_quote && (*row->separators == ',' || *row->separators == ';'))
            return vm_import_refuse(error, row->line, _("a quote is never closed"));
        if (row->n_cells > n_columns && !table->label_runs_on)
            return vm_import_refuse(error, row->line,
                                    _("the row has more cells than the header's %d; a comma in a "
                                      "cell needs quotes, or semicolons between cells"),
                                    n_columns);
    }
    return TRUE;
}

static gboolean read_table(VmTable *table, GError **error)
{
    const VmImportRequest *request = table->in->request;
    VmUnit time = {0};
    VmUnit pitch = {0};
    if (!vm_table_split(table, error))
        return FALSE;
    g_autoptr(GArray) roles = request->columns ? vm_roles_parse(request->columns, error) : NULL;
    if ((request->columns && !roles) ||
        (request->unit && !vm_units_parse(request->unit, &time, &pitch, error)) ||
        !settle_columns(table, roles, error))
        return FALSE;
    table->label_runs_on = label_runs_on(table, roles);
    if (!check_cells(table, error) || !vm_table_settle_units(table, time, pitch, error))
        return FALSE;
    table->in->result->reading = vm_table_describe(table);
    return (holds_frames(table) ? vm_table_place_frames : vm_table_place_stretches)(table, error);
}

gboolean vm_import_table(VmImporter *in, GError **error)
{
    g_autoptr(VmSheet) sheet = vm_sheet_new();
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(VmColumn));
    VmTable table = {.in = in, .sheet = sheet, .columns = columns};
    vm_table_index_columns(&table);
    const gboolean succeeded = check_kind(in, error) && read_table(&table, error);
    if (in->request->preview) {
        /* What the preview reads again is not to be counted again. */
        const int n_bounded = in->n_bounded;
        vm_table_fill_preview(&table, in->request->preview);
        in->n_bounded = n_bounded;
    }
    return succeeded;
}
