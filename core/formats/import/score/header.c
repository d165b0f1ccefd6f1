#include "core/formats/import/score/header.h"

#include <glib/gi18n.h>

#define MAX_TITLE_LINES 30

/* From "At (ms)", "gain_db" or the like. −1 for any other name, and for a unit that is not ours. */
static int find_column(const char *cell, gboolean *is_in_ms)
{
    g_autofree char *name = g_ascii_strdown(cell, -1);
    g_strstrip(g_strdelimit(name, "()[]_/", ' '));
    const gsize length = strcspn(name, " ");
    const char *unit = name + length + strspn(name + length, " ");
    for (int column = 0; column < VM_N_SCORE_COLUMNS; column++) {
        const char *known = vm_score_columns[column];
        if (strlen(known) != length || strncmp(name, known, length) != 0)
            continue;
        const gboolean is_time = column <= VM_SCORE_TO;
        *is_in_ms = is_time && g_str_equal(unit, "ms");
        const char *units = is_time                   ? " s sec secs seconds ms "
                            : column == VM_SCORE_GAIN ? " db "
                            : column == VM_SCORE_NOTE ? " midi name "
                                                      : " name ";
        return !*unit || vm_is_among(unit, units) ? column : -1;
    }
    return -1;
}

/* Other tables have "from", "to" and "duration" too, but none has "at" beside them. */
static gboolean names_a_score(const VmSheet *sheet, const VmRow *row)
{
    gboolean has[VM_N_SCORE_COLUMNS] = {0};
    for (int place = 0; place < row->n_cells; place++) {
        const int column = find_column(vm_sheet_get_cell(sheet, row, place), &(gboolean){0});
        if (column >= 0)
            has[column] = TRUE;
    }
    const int n_others =
        has[VM_SCORE_DURATION] + has[VM_SCORE_FROM] + has[VM_SCORE_TO] + has[VM_SCORE_NOTE];
    /* A label may say anything, but stands beside a time. */
    return has[VM_SCORE_AT] && n_others >= 2 && vm_sheet_find_time(sheet, row, 0) < 0;
}

/* Leaves the header in the sheet, and `end` after it. */
static const VmRow *find_row(VmSheet *sheet, const char *text, VmCursor *end)
{
    static const char *const choices[] = {"\t", ";", ",", "|", " "};
    VmCursor line = {text, 1};
    do {
        const gboolean is_remark = *line.at == '#' && !strchr("\t;,|", line.at[1]);
        for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
            *end = (VmCursor){line.at + is_remark, line.line};
            const VmRow *row = vm_sheet_add_row(sheet, end, choices[i]);
            /* A title or a remark may have the same words, among others. */
            const gboolean may_be_prose = vm_row_is_spaced(row) || is_remark;
            if (names_a_score(sheet, row) &&
                (!may_be_prose ||
                 find_column(vm_sheet_get_cell(sheet, row, 0), &(gboolean){0}) >= 0))
                return row;
            vm_sheet_drop_last_row(sheet);
        }
    } while (line.line < MAX_TITLE_LINES && vm_cursor_next_line(&line));
    return NULL;
}

/* With --columns, the user says that it is another table. */
gboolean vm_import_is_score(const VmImporter *in)
{
    g_autoptr(VmSheet) sheet = vm_sheet_new();
    return in->text && !in->request->columns && find_row(sheet, in->text, &(VmCursor){0});
}

static gboolean check_needed(const VmScoreHeader *header, int line, GError **error)
{
    for (int column = 0; column <= VM_SCORE_TO; column++)
        if (header->places[column] < 0)
            return vm_import_refuse(error, line,
                                    _("there is no column “%s”; a score needs at, duration, from "
                                      "and to, in seconds"),
                                    vm_score_columns[column]);
    return TRUE;
}

static void note_unknown(const VmImporter *in, int n, const char *first)
{
    g_autofree char *shown = vm_dup_excerpt(first);
    if (n == 1)
        vm_notice(in->notices, _("a score has no column “%s”, so it was passed over"), shown);
    else if (n > 1)
        vm_notice(in->notices, _("%d columns that a score lacks were passed over, from “%s” on"), n,
                  shown);
}

gboolean vm_score_header_read(const VmImporter *in, VmScoreHeader *header, GError **error)
{
    g_autoptr(VmSheet) sheet = vm_sheet_new();
    const VmRow *row = find_row(sheet, in->text, &header->end);
    header->separators = row->separators;
    header->n_cells = row->n_cells;
    for (int column = 0; column < VM_N_SCORE_COLUMNS; column++)
        header->places[column] = -1;
    const char *first_unknown = "";
    int n_unknown = 0;
    for (int place = 0; place < row->n_cells; place++) {
        const char *cell = vm_sheet_get_cell(sheet, row, place);
        gboolean is_in_ms = FALSE;
        const int column = find_column(cell, &is_in_ms);
        if (column < 0) {
            first_unknown = *first_unknown ? first_unknown : cell;
            n_unknown += *cell != '\0';
            continue;
        }
        if (header->places[column] >= 0)
            return vm_import_refuse(error, row->line, _("two columns are named “%s”"),
                                    vm_score_columns[column]);
        header->places[column] = place;
        header->is_in_ms[column] = is_in_ms;
    }
    note_unknown(in, n_unknown, first_unknown);
    return check_needed(header, row->line, error);
}
