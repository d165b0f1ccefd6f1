/* A table as it was understood, for the user to check. */
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>

/* Columns beyond those that are used are shown up to this. */
#define MAX_SPARE_COLUMNS 24

static const VmUnit *get_pitch_unit(const VmTable *table)
{
    const int place = MAX(table->places[VM_ROLE_F0], table->places[VM_ROLE_F0_TRACK]);
    if (place < 0 || !vm_table_get_column(table, place)->unit.to_hz)
        return NULL;
    return &vm_table_get_column(table, place)->unit;
}

char *vm_table_describe(const VmTable *table)
{
    const VmUnit *time = &vm_table_get_column(table, vm_table_get_lead(table))->unit;
    const VmUnit *pitch = get_pitch_unit(table);
    g_autofree char *columns = vm_table_dup_columns(table, -1, VM_ROLE_SKIP);
    g_autofree char *frames = g_strdup_printf(_("frames of %g ms"), 1000 / time->per_s);
    const char *title = time->title ? _(time->title) : frames;
    if (pitch)
        return g_strdup_printf(_("columns %s; times in %s; pitch in %s"), columns, title,
                               _(pitch->title));
    return g_strdup_printf(_("columns %s; times in %s"), columns, title);
}

static char *dup_meaning(const VmTable *table, guint row, int place)
{
    const VmColumn *column = vm_table_get_column(table, place);
    double value = 0;
    if (vm_role_is_time(column->role) && column->unit.per_s &&
        vm_table_read_time(table, row, place, &value, NULL))
        return g_strdup_printf(_("%.3f s"), value);
    if (vm_role_is_pitch(column->role) && column->unit.to_hz &&
        vm_table_read_pitch(table, row, place, &value, NULL))
        return value > 0 ? g_strdup_printf(_("%.1f Hz"), value) : g_strdup(_("no pitch"));
    return NULL;
}

static void fill_column(const VmTable *table, int place, VmPreviewColumn *shown, guint n_rows)
{
    const gboolean is_listed = place < (int)table->columns->len;
    const VmColumn *column = is_listed ? vm_table_get_column(table, place) : NULL;
    shown->name = vm_dup_excerpt(column ? column->name : "");
    shown->role = column ? column->role : VM_ROLE_SKIP;
    for (guint row = 0; row < n_rows; row++) {
        const char *cell = shown->role == VM_ROLE_LABEL ? vm_table_get_label(table, row, place)
                                                        : vm_table_get_cell(table, row, place);
        shown->cells[row] = vm_dup_excerpt(cell);
        shown->meanings[row] = column ? dup_meaning(table, row, place) : NULL;
    }
}

void vm_table_fill_preview(const VmTable *table, VmPreview *preview)
{
    int n_columns = (int)table->columns->len;
    while (n_columns > MAX_SPARE_COLUMNS &&
           vm_table_get_column(table, n_columns - 1)->role == VM_ROLE_SKIP)
        n_columns--;
    preview->n_rows = MIN(table->n_rows, VM_PREVIEW_ROWS);
    preview->n_all_rows = table->n_rows;
    for (guint row = 0; row < preview->n_rows; row++) {
        const VmRow *own = &table->rows[row];
        /* The words of a text are not columns. */
        if (!table->label_runs_on || !vm_row_is_spaced(own) ||
            vm_sheet_has_time(table->sheet, own, table->places[VM_ROLE_LABEL]))
            n_columns = MAX(n_columns, MIN(own->n_cells, MAX_SPARE_COLUMNS));
    }
    g_array_set_size(preview->columns, (guint)n_columns);
    for (int place = 0; place < n_columns; place++)
        fill_column(table, place, &g_array_index(preview->columns, VmPreviewColumn, place),
                    preview->n_rows);
    if (vm_table_get_lead(table) >= 0)
        preview->time_unit = vm_table_get_column(table, vm_table_get_lead(table))->unit;
    if (get_pitch_unit(table))
        preview->pitch_unit = *get_pitch_unit(table);
}
