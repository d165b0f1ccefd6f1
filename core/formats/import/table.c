#include "core/formats/import/table.h"

#include "core/formats/import/importers.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_TITLE_LINES 30

static gboolean names_milliseconds(const char *name)
{
    return g_regex_match_simple("[(\\[] *(ms|msec|milliseconds) *[)\\]]", name,
                                G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* "F0 track (Hz)" becomes " f0_track ". */
static const char *simplify_name(GString *name)
{
    g_string_truncate(name, strcspn(name->str, "(["));
    vm_trim(name);
    g_strdelimit(g_string_ascii_down(name)->str, " -", '_');
    return g_string_append_c(g_string_prepend_c(name, ' '), ' ')->str;
}

static gboolean read_header(VmTable *table, const VmColumnNames names)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    for (int column = 0; column < VM_MAX_COLUMNS; column++)
        table->places[column] = -1;
    for (; !vm_cursor_ends_row(&table->cursor); table->n_cells++) {
        if (!vm_cursor_read_cell(&table->cursor, table->separator, cell))
            return FALSE;
        const gboolean in_ms = strpbrk(cell->str, "([") && names_milliseconds(cell->str);
        const char *name = simplify_name(cell);
        for (int column = 0; column < VM_MAX_COLUMNS && names[column]; column++) {
            if (!strstr(names[column], name))
                continue;
            table->repeated = table->places[column] >= 0 ? column : table->repeated;
            table->places[column] = table->n_cells;
            table->in_ms[column] = in_ms;
        }
    }
    return TRUE;
}

gboolean vm_table_find(VmTable *table, const char *text, const VmColumnNames names,
                       gboolean (*accepts)(const VmTable *table))
{
    static const char *const separators[] = {",", ";", "\t", "|", " "};
    VmCursor cursor = {text, 1};
    do {
        /* A label may say anything. */
        for (gsize i = 0; i < G_N_ELEMENTS(separators) && !g_ascii_isdigit(*cursor.at); i++) {
            *table = (VmTable){.cursor = cursor, .separator = separators[i], .repeated = -1};
            if (read_header(table, names) && accepts(table))
                return TRUE;
        }
    } while (cursor.line < MAX_TITLE_LINES && vm_cursor_next_line(&cursor));
    return FALSE;
}

/* cells[VM_MAX_COLUMNS] takes those of other columns. */
static gboolean read_row(VmTable *table, GString *const *cells, GError **error)
{
    const int line = table->cursor.line;
    for (int column = 0; column < VM_MAX_COLUMNS; column++)
        g_string_truncate(cells[column], 0);
    for (int place = 0; !vm_cursor_ends_row(&table->cursor); place++) {
        int column = 0;
        while (column < VM_MAX_COLUMNS && table->places[column] != place)
            column++;
        if (!vm_cursor_read_cell(&table->cursor, table->separator, cells[column]))
            return vm_import_refuse(error, line, _("a quote is never closed"));
        if (cells[column]->len > 0 && place >= table->n_cells)
            return vm_import_refuse(error, line,
                                    _("the row has more cells than the header's %d; a comma in a "
                                      "cell needs quotes, or semicolons between cells"),
                                    table->n_cells);
    }
    return TRUE;
}

static gboolean is_empty(GString *const *cells)
{
    for (int column = 0; column < VM_MAX_COLUMNS; column++)
        if (cells[column]->len > 0)
            return FALSE;
    return TRUE;
}

gboolean vm_table_read_rows(VmTable *table, VmRowFunc visit, gpointer data, GError **error)
{
    const int header_line = table->cursor.line;
    if (table->repeated >= 0)
        return vm_import_refuse(error, header_line,
                                _("column %d means the same as an earlier one; rename one of them"),
                                table->places[table->repeated] + 1);
    GString *cells[VM_MAX_COLUMNS + 1];
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        cells[i] = g_string_new(NULL);
    gboolean going = TRUE;
    gboolean has_rows = FALSE;
    while (going && vm_cursor_next_line(&table->cursor)) {
        const int line = table->cursor.line;
        if (vm_is_comment(table->cursor.at))
            continue;
        going =
            read_row(table, cells, error) && (is_empty(cells) || visit(line, cells, data, error));
        has_rows |= !is_empty(cells);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        g_string_free(cells[i], TRUE);
    return going &&
           (has_rows || vm_import_refuse(error, header_line, _("no rows follow the header")));
}

gboolean vm_table_parse_time(const VmTable *table, int column, const char *cell, double *time_s)
{
    if (!vm_parse_number(cell, time_s))
        return FALSE;
    *time_s /= table->in_ms[column] ? 1000 : 1;
    return TRUE;
}
