/* From text to a header and rows, without the title above them or the remarks below. */
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_TITLE_LINES 30
#define MAX_ROWS 4000000
#define MAX_COLUMNS 4096
#define MAX_LEAD 8

typedef struct {
    GArray *columns;
    VmCursor end;
    const char *separators; /* of the rows below it */
    int lead;
} Header;

/* A backslash begins the frequencies of Audacity's label above. */
static gboolean is_idle(const char *line)
{
    line += strspn(line, " \t");
    if (line[*line == '"'] == '\\' && strchr("\t ,;\"", line[1 + (*line == '"')]))
        return TRUE;
    while (*line != '\n' && *line &&
           (strchr(",;|\"", *line) || g_unichar_isspace(g_utf8_get_char(line))))
        line = g_utf8_next_char(line);
    return *line == '\n' || !*line;
}

static gboolean is_remark(const char *line)
{
    return vm_is_comment(line + strspn(line, " \t"));
}

static gboolean next_row(VmCursor *cursor)
{
    while (vm_cursor_next_line(cursor))
        if (!is_idle(cursor->at) && !is_remark(cursor->at))
            return TRUE;
    return FALSE;
}

/* Returns whether a cell is a number. */
static gboolean read_names(VmTable *table, Header *header)
{
    const VmRow *row = vm_sheet_add_row(table->sheet, &header->end, header->separators);
    const gboolean has_numbers = vm_sheet_find_time(table->sheet, row, 0) >= 0;
    for (int place = 0; place < MIN(row->n_cells, MAX_COLUMNS); place++) {
        const char *name = vm_sheet_get_cell(table->sheet, row, place);
        const char *next = vm_sheet_get_cell(table->sheet, row, place + 1);
        const gboolean has_unit = vm_row_is_spaced(row) && (*next == '(' || *next == '[');
        g_autofree char *whole = g_strjoin(" ", name, has_unit ? next : NULL, NULL);
        const VmColumn column =
            vm_column_from_name(g_string_chunk_insert_const(table->in->strings, whole));
        g_array_append_val(header->columns, column);
        place += has_unit;
    }
    vm_sheet_drop_last_row(table->sheet);
    return has_numbers;
}

/* The cells of the first row, or 0 if it has no time where it should. A header that was typed above
 * the rows may have other separators than they. */
static int count_first_row(VmTable *table, Header *header)
{
    VmCursor cursor = header->end;
    if (!next_row(&cursor))
        return 0;
    const char *choices[] = {header->separators, vm_sheet_find_separators(table->sheet, cursor)};
    int n_cells = 0;
    int most = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        const VmRow *row = vm_sheet_add_row(table->sheet, &(VmCursor){cursor.at, 0}, choices[i]);
        const int merit = !vm_sheet_has_time(table->sheet, row, header->lead)
                              ? 0
                              : 1 + (row->n_cells > 1) + vm_sheet_has_time(table->sheet, row, 1);
        /* Between tabs or semicolons, a comma is a decimal mark. */
        if (merit > most && (i == 0 || row->n_cells > 1)) {
            most = merit;
            n_cells = row->n_cells;
            header->separators = choices[i];
        }
        vm_sheet_drop_last_row(table->sheet);
    }
    return n_cells;
}

/* A title or a remark may well say "time" and "label" among its words. */
static gboolean is_header(VmTable *table, Header *header, gboolean is_commented)
{
    const gboolean is_spaced = *header->separators == ' ';
    const gboolean has_numbers = read_names(table, header);
    const int n = (int)header->columns->len;
    int n_known = 0;
    int n_numeric = 0;
    VmNameRank lead_rank = VM_NAME_UNKNOWN;
    for (int place = 0; place < n; place++) {
        const VmColumn *column = &g_array_index(header->columns, VmColumn, place);
        n_known += column->role != VM_ROLE_SKIP;
        n_numeric += vm_role_is_time(column->role) || vm_role_is_pitch(column->role);
        if ((column->role == VM_ROLE_START || column->role == VM_ROLE_TIME) &&
            column->rank < lead_rank) {
            lead_rank = column->rank;
            header->lead = place;
        }
    }
    if (n_numeric == 0 || (n == 1 && !is_spaced))
        return FALSE;
    const int n_cells = count_first_row(table, header);
    const gboolean is_led = lead_rank != VM_NAME_UNKNOWN && header->lead == 0;
    if (lead_rank == VM_NAME_SURE && n_known > 1 &&
        ((!is_spaced && !is_commented) || (n_known == n && (n_cells > 0 || !is_commented))))
        return TRUE;
    if (n_cells == 0 || (has_numbers && n_known < 2))
        return FALSE;
    if (!is_spaced)
        return n_cells <= n || n_known == n;
    return (n_cells == n && (is_led || (n_known > 1 && n_known >= n - 1))) ||
           (n_known > 1 && n_known == n);
}

static gboolean try_line(VmTable *table, VmCursor cursor, Header *header)
{
    static const char *const choices[] = {"\t", ";", ",", "|", " "};
    /* NumPy and MATLAB make the header a comment. In a DAW's, "#" is the first name. */
    const gboolean is_commented =
        (*cursor.at == '#' || *cursor.at == '%') && !strchr("\t;,|", cursor.at[1]);
    cursor.at += is_commented;
    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        *header = (Header){g_array_set_size(header->columns, 0), cursor, choices[i], 0};
        if (is_header(table, header, is_commented))
            return TRUE;
    }
    return FALSE;
}

static gboolean begins_with_times(VmSheet *sheet, VmCursor cursor)
{
    const VmRow *row = vm_sheet_add_row(sheet, &cursor, vm_sheet_find_separators(sheet, cursor));
    const gboolean does = vm_sheet_has_time(sheet, row, 0) && vm_sheet_has_time(sheet, row, 1);
    vm_sheet_drop_last_row(sheet);
    return does;
}

static void note_title(const VmTable *table, int first_line)
{
    vm_notice(table->in->notices, _("what stands above line %d is not labels, and was passed over"),
              first_line);
}

static gboolean find_header(VmTable *table, Header *header)
{
    VmCursor cursor = {table->in->text, 1};
    gboolean has_rows_above = FALSE;
    do {
        /* A label may say anything. */
        if (begins_with_times(table->sheet, cursor) || g_ascii_isdigit(*cursor.at)) {
            has_rows_above |= begins_with_times(table->sheet, cursor);
        } else if (!(has_rows_above && is_remark(cursor.at)) && try_line(table, cursor, header)) {
            table->header_line = cursor.line;
            if (has_rows_above)
                note_title(table, cursor.line);
            return TRUE;
        }
    } while (cursor.line < MAX_TITLE_LINES && vm_cursor_next_line(&cursor));
    g_array_set_size(header->columns, 0);
    return FALSE;
}

/* A marker may be named "#1", but "#V" is a row that has been put out of use. */
static gboolean is_named_like_a_remark(const VmTable *table, const VmRow *row, int lead)
{
    VmLabel label;
    const char *first = vm_sheet_get_cell(table->sheet, row, 0);
    return lead > 0 && vm_table_get_column(table, 0)->role == VM_ROLE_LABEL && *first &&
           vm_sheet_has_time(table->sheet, row, lead) && !vm_import_find_class(first + 1, &label);
}

static void add_row(VmTable *table, VmCursor *cursor, const Header *header)
{
    VmSheet *sheet = table->sheet;
    VmCursor end = *cursor;
    if (is_idle(cursor->at))
        return;
    const char *separators =
        table->header_line ? header->separators : vm_sheet_find_separators(sheet, end);
    const VmRow *row = vm_sheet_add_row(sheet, &end, separators);
    if (!is_remark(row->raw) ||
        (table->header_line && is_named_like_a_remark(table, row, header->lead))) {
        *cursor = end;
        return;
    }
    if (row->n_cells == 1 && g_str_equal(vm_sheet_get_cell(sheet, row, 0), "#"))
        table->has_esps_mark |= sheet->rows->len == 1 || !vm_sheet_has_time(sheet, row - 1, 0);
    vm_sheet_drop_last_row(sheet);
}

gboolean vm_table_split(VmTable *table, GError **error)
{
    Header header = {.columns = table->columns};
    const gboolean has_header = find_header(table, &header);
    VmCursor cursor = has_header ? header.end : (VmCursor){table->in->text, 1};
    GArray *rows = table->sheet->rows;
    for (gboolean going = !has_header || vm_cursor_next_line(&cursor); going;
         going = vm_cursor_next_line(&cursor)) {
        add_row(table, &cursor, &header);
        if (rows->len > MAX_ROWS)
            return vm_import_refuse(error, 0, _("it has more than the limit of %d rows"), MAX_ROWS);
    }
    table->rows = (const VmRow *)(gpointer)rows->data;
    table->n_rows = rows->len;
    return !has_header || rows->len > 0 ||
           vm_import_refuse(error, table->header_line, _("no rows follow the header"));
}

int vm_table_find_lead(const VmTable *table)
{
    guint counts[MAX_LEAD] = {0};
    int lead = 0;
    for (const VmRow *row = table->rows; row < table->rows + table->n_rows; row++) {
        const int place = vm_sheet_find_time(table->sheet, row, 0);
        if (place == 0 && vm_sheet_has_time(table->sheet, row, 1))
            return 0;
        if (place >= 0 && place < MAX_LEAD && ++counts[place] > counts[lead])
            lead = place;
    }
    return 2 * counts[lead] > table->n_rows ? lead : -1;
}

/* Whether a row that lacks its first time is nevertheless meant as one of the table. */
static gboolean has_gone_wrong(const VmTable *table, const VmRow *row, int lead, gboolean is_above)
{
    if (table->header_line && !vm_row_is_spaced(row) && (is_above || !vm_table_has_ends(table)))
        return TRUE;
    const int second = table->header_line
                           ? MAX(table->places[VM_ROLE_END], table->places[VM_ROLE_DURATION])
                           : lead + 1;
    const VmTime time = vm_parse_time(vm_sheet_get_cell(table->sheet, row, second));
    return time.form != VM_TIME_NONE && row->n_cells > 2 && !(is_above && vm_is_whole(time.value));
}

/* Such as "3 takes" above rows that have two times. */
static gboolean is_numbered_title(const VmTable *table, const VmRow *row, int lead)
{
    const VmTime time = vm_parse_time(vm_sheet_get_cell(table->sheet, row, lead));
    const char *second = vm_sheet_get_cell(table->sheet, row, 1);
    if (table->header_line || lead > 0 || time.form != VM_TIME_NUMBER || time.value == 0 ||
        !vm_is_whole(time.value) || vm_sheet_has_time(table->sheet, row, 1) ||
        (*second && vm_cell_is_absent(second)))
        return FALSE;
    for (int i = 1; i < MAX_TITLE_LINES && row + i < table->rows + table->n_rows; i++)
        if (vm_sheet_has_time(table->sheet, row + i, 0) &&
            vm_sheet_has_time(table->sheet, row + i, 1))
            return TRUE;
    return FALSE;
}

/* Under a header, a row counts only if it has something in a column that is used. */
static void drop_unused_rows(VmTable *table)
{
    VmRow *rows = (VmRow *)(gpointer)table->sheet->rows->data;
    guint n = 0;
    for (guint i = 0; i < table->n_rows; i++) {
        gboolean is_used = rows[i].n_cells > (int)table->columns->len;
        for (int place = 0; !is_used && place < rows[i].n_cells; place++)
            is_used = vm_table_get_column(table, place)->role != VM_ROLE_SKIP &&
                      *vm_table_get_cell(table, i, place);
        if (is_used)
            rows[n++] = rows[i];
    }
    table->n_rows = n;
}

gboolean vm_table_trim(VmTable *table, int lead, GError **error)
{
    if (table->header_line)
        drop_unused_rows(table);
    if (table->n_rows == 0)
        return vm_import_refuse(error, table->header_line, _("it has no rows to take"));
    const VmRow *const top = table->rows;
    const VmRow *const bottom = top + table->n_rows;
    const VmRow *first = top;
    const VmRow *end = bottom;
    while (first < end &&
           (!vm_sheet_has_time(table->sheet, first, lead) || is_numbered_title(table, first, lead)))
        first++;
    while (end > first && !vm_sheet_has_time(table->sheet, end - 1, lead))
        end--;

    const VmRole role = vm_table_has(table, VM_ROLE_TIME) ? VM_ROLE_TIME : VM_ROLE_START;
    for (const VmRow *row = top; row < bottom; row++)
        if (!vm_sheet_has_time(table->sheet, row, lead) &&
            (first == end || (row > first && row < end) ||
             has_gone_wrong(table, row, lead, row < first)))
            return vm_table_refuse_time(table, row, lead, role, error);

    if (first > top && !table->has_esps_mark)
        note_title(table, first->line);
    if (end < bottom)
        vm_notice(table->in->notices,
                  _("what follows from line %d on is not labels, and was passed over"), end->line);
    table->rows = first;
    table->n_rows = (guint)(end - first);
    return TRUE;
}
