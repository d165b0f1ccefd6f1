/* Which parts of a wave are up to date, in cells of VM_CELL_SAMPLES. Spans are of samples,
 * and stand for all the cells that they touch within the wave. */
#pragma once

#include "core/document/pages.h"

/* A cell is fresh, stale, or holds the ticket of the batch that is rendering it. An edit makes it
 * stale again, so that what the batch brings does not make it fresh. */
#define VM_CELL_FRESH 0
#define VM_CELL_STALE 1

typedef struct {
    gint64 n_samples;
    GArray *marks; /* of guint32 */
    gint64 n_fresh;
    guint32 last_ticket;
} VmCells;

/* All are stale at first, as are those that a greater length adds. */
VmCells *vm_cells_new(gint64 n_samples);
void vm_cells_free(VmCells *cells);
void vm_cells_resize(VmCells *cells, gint64 n_samples);

void vm_cells_mark(VmCells *cells, VmSpan span, guint32 mark);
/* Marks them with a new ticket, and returns it. */
guint32 vm_cells_issue_ticket(VmCells *cells, VmSpan span);

/* The first run of cells in `span` that have the mark, up to the first cell boundary at or after
 * `max_length` samples. Empty if there is none. */
VmSpan vm_cells_find_run(const VmCells *cells, VmSpan span, guint32 mark, gint64 max_length);
/* From the first cell in `span` that is not fresh to the last. */
VmSpan vm_cells_find_unfresh(const VmCells *cells, VmSpan span);
