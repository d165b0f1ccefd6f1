#include "core/formats/import/table/sheet.h"

#include "core/formats/text/clock.h"

#include <string.h>

/* More than any count of times, so that a row that begins with one wins. */
#define LEADING_BONUS (1 << 28)

VmSheet *vm_sheet_new(void)
{
    VmSheet *sheet = g_new(VmSheet, 1);
    *sheet = (VmSheet){g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(guint32)),
                       g_array_new(FALSE, FALSE, sizeof(VmRow)), g_string_new(NULL)};
    return sheet;
}

void vm_sheet_free(VmSheet *sheet)
{
    g_string_free(sheet->texts, TRUE);
    g_array_unref(sheet->offsets);
    g_array_unref(sheet->rows);
    g_string_free(sheet->scratch, TRUE);
    g_free(sheet);
}

const VmRow *vm_sheet_add_row(VmSheet *sheet, VmCursor *cursor, const char *separators)
{
    VmRow row = {cursor->at, separators, cursor->line, 0, sheet->offsets->len, FALSE};
    /* Even an empty row has an offset, to which dropping it goes back. */
    do {
        const guint32 offset = (guint32)sheet->texts->len;
        row.has_open_quote |= !vm_cursor_read_cell(cursor, separators, sheet->scratch);
        g_array_append_val(sheet->offsets, offset);
        g_string_append_len(sheet->texts, sheet->scratch->str, (gssize)sheet->scratch->len + 1);
        if (sheet->scratch->len > 0)
            row.n_cells = (int)(sheet->offsets->len - row.first_cell);
    } while (!vm_cursor_ends_row(cursor));
    g_array_append_val(sheet->rows, row);
    return &g_array_index(sheet->rows, VmRow, sheet->rows->len - 1);
}

void vm_sheet_drop_last_row(VmSheet *sheet)
{
    const guint first_cell = g_array_index(sheet->rows, VmRow, sheet->rows->len - 1).first_cell;
    g_string_truncate(sheet->texts, g_array_index(sheet->offsets, guint32, first_cell));
    g_array_set_size(sheet->offsets, first_cell);
    g_array_set_size(sheet->rows, sheet->rows->len - 1);
}

const char *vm_sheet_get_cell(const VmSheet *sheet, const VmRow *row, int place)
{
    if (place < 0 || place >= row->n_cells)
        return "";
    return sheet->texts->str + g_array_index(sheet->offsets, guint32, row->first_cell + place);
}

gboolean vm_sheet_has_time(const VmSheet *sheet, const VmRow *row, int place)
{
    return vm_parse_time(vm_sheet_get_cell(sheet, row, place)).form != VM_TIME_NONE;
}

int vm_sheet_find_time(const VmSheet *sheet, const VmRow *row, int from)
{
    for (int place = from; place < row->n_cells; place++)
        if (vm_sheet_has_time(sheet, row, place))
            return place;
    return -1;
}

/* How well the separators suit the row: G_MAXINT if it then begins with two times. */
static int try_separators(VmSheet *sheet, VmCursor cursor, const char *separators)
{
    const gboolean are_blanks = g_str_equal(separators, VM_BLANKS);
    if (!are_blanks && !memchr(cursor.at, *separators, strcspn(cursor.at, "\n")))
        return 0;
    const VmRow *row = vm_sheet_add_row(sheet, &cursor, separators);
    int merit = vm_sheet_has_time(sheet, row, 0) ? LEADING_BONUS : 0;
    if (merit > 0 && vm_sheet_has_time(sheet, row, 1))
        merit = G_MAXINT;
    for (int place = 1; merit < LEADING_BONUS && place < row->n_cells; place++)
        merit += vm_sheet_has_time(sheet, row, place);
    /* Blanks and commas may well be part of a text. */
    if (merit > 0 && merit < LEADING_BONUS && !are_blanks && *separators != ',')
        merit = LEADING_BONUS;
    vm_sheet_drop_last_row(sheet);
    return merit;
}

const char *vm_sheet_find_separators(VmSheet *sheet, VmCursor cursor)
{
    static const char *const choices[] = {"\t", ";", "|", VM_BLANKS, ","};
    const char *best = NULL;
    int most = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(choices) && most < G_MAXINT; i++) {
        const int merit = try_separators(sheet, cursor, choices[i]);
        best = merit > most ? choices[i] : best;
        most = MAX(most, merit);
    }
    if (best)
        return best;
    const char mark = cursor.at[strcspn(cursor.at, "\t;,\n")];
    return mark == '\t' ? "\t" : mark == ';' ? ";" : mark == ',' ? "," : VM_BLANKS;
}

const char *vm_sheet_get_rest(VmSheet *sheet, const VmRow *row, int place)
{
    GString *text = sheet->scratch;
    VmCursor cursor = {row->raw, row->line};
    for (int i = 0; i < place && !vm_cursor_ends_row(&cursor); i++)
        vm_cursor_read_cell(&cursor, row->separators, text);
    const char *start = cursor.at;
    const char *end = start;
    for (int i = place; i < row->n_cells; i++) {
        vm_cursor_read_cell(&cursor, row->separators, text);
        end = cursor.at;
    }
    /* A separator before empty cells is not part of it. */
    end -= end > start && !vm_row_is_spaced(row) && end[-1] == *row->separators;
    g_string_append_len(g_string_truncate(text, 0), start, end - start);
    vm_trim(text);
    return text->str;
}
