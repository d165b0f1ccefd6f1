/* Rows of cells, which do not yet mean anything. */
#pragma once

#include "core/formats/text/cells.h"

/* Any run of blanks, or a semicolon. */
#define VM_BLANKS "; "

typedef struct {
    const char *raw;        /* where it begins in the text */
    const char *separators; /* as for vm_cursor_read_cell() */
    int line;
    int n_cells; /* up to the last that is not empty */
    guint first_cell;
    gboolean has_open_quote;
} VmRow;

typedef struct {
    GString *texts;  /* every cell, with a zero after each */
    GArray *offsets; /* of guint32, into that */
    GArray *rows;    /* of VmRow */
    GString *scratch;
} VmSheet;

VmSheet *vm_sheet_new(void);
void vm_sheet_free(VmSheet *sheet);

/* Splits the row at `cursor`, and moves to its end. What this returns, and every cell, lasts until
 * the next row is added. */
const VmRow *vm_sheet_add_row(VmSheet *sheet, VmCursor *cursor, const char *separators);
void vm_sheet_drop_last_row(VmSheet *sheet);
/* The separators that find times in the row at `cursor`, for a file that has no header to tell. */
const char *vm_sheet_find_separators(VmSheet *sheet, VmCursor cursor);

/* Empty where the row has none, and for place −1. */
const char *vm_sheet_get_cell(const VmSheet *sheet, const VmRow *row, int place);
gboolean vm_sheet_has_time(const VmSheet *sheet, const VmRow *row, int place);
/* The place of the row's first time at or after `from`, or −1. */
int vm_sheet_find_time(const VmSheet *sheet, const VmRow *row, int from);
/* That cell and all that follow it, as they are written. Lasts until the next call. */
const char *vm_sheet_get_rest(VmSheet *sheet, const VmRow *row, int place);

static inline gboolean vm_row_is_spaced(const VmRow *row)
{
    return g_str_has_suffix(row->separators, " ");
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSheet, vm_sheet_free)
