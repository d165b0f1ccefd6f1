/* Tables whose columns are found by the names in a header, below any title. */
#pragma once

#include "core/formats/text/cells.h"

#define VM_MAX_COLUMNS 8

/* The names that a column may have, in lower case with _ for a space, and a space round each. */
typedef const char *VmColumnNames[VM_MAX_COLUMNS];

typedef struct {
    VmCursor cursor; /* at the end of the last row read */
    const char *separator;
    int places[VM_MAX_COLUMNS]; /* −1 for a column that is missing */
    gboolean in_ms[VM_MAX_COLUMNS];
    int n_cells;
    int repeated; /* a column that has two places, or −1 */
} VmTable;

/* Finds the first header that `accepts`. A name may have a unit in brackets after it. */
gboolean vm_table_find(VmTable *table, const char *text, const VmColumnNames names,
                       gboolean (*accepts)(const VmTable *table));

/* Given the row's line, and the cell of each column: empty if the row or the table lacks it. */
typedef gboolean (*VmRowFunc)(int line, GString *const *cells, gpointer data, GError **error);

/* Visits each row that has something in one of the columns. Fails if there is none. */
gboolean vm_table_read_rows(VmTable *table, VmRowFunc visit, gpointer data, GError **error);

/* The time in a cell of that column. */
gboolean vm_table_parse_time(const VmTable *table, int column, const char *cell, double *time_s);
