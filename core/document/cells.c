#include "core/document/cells.h"

static VmSpan cells_of(const VmCells *cells, VmSpan span)
{
    span = vm_span_intersect(span, (VmSpan){0, cells->n_samples});
    if (vm_span_is_empty(span))
        return (VmSpan){0, 0};
    return (VmSpan){span.start / VM_CELL_SAMPLES, (span.end - 1) / VM_CELL_SAMPLES + 1};
}

static VmSpan samples_of(const VmCells *cells, VmSpan run)
{
    return (VmSpan){run.start * VM_CELL_SAMPLES, MIN(run.end * VM_CELL_SAMPLES, cells->n_samples)};
}

static guint32 *mark_at(const VmCells *cells, gint64 index)
{
    return &g_array_index(cells->marks, guint32, index);
}

VmCells *vm_cells_new(gint64 n_samples)
{
    VmCells *cells = g_new0(VmCells, 1);
    cells->marks = g_array_new(FALSE, FALSE, sizeof(guint32));
    cells->last_ticket = VM_CELL_STALE;
    vm_cells_resize(cells, n_samples);
    return cells;
}

void vm_cells_free(VmCells *cells)
{
    g_array_unref(cells->marks);
    g_free(cells);
}

void vm_cells_resize(VmCells *cells, gint64 n_samples)
{
    if (n_samples == cells->n_samples)
        return;
    /* The last cell that both lengths have changes its own. */
    vm_cells_mark(cells, (VmSpan){MIN(n_samples, cells->n_samples) - 1, G_MAXINT64}, VM_CELL_STALE);
    const guint n_held = cells->marks->len;
    cells->n_samples = n_samples;
    g_array_set_size(cells->marks, (n_samples + VM_CELL_SAMPLES - 1) / VM_CELL_SAMPLES);
    for (guint i = n_held; i < cells->marks->len; i++)
        *mark_at(cells, i) = VM_CELL_STALE;
}

void vm_cells_mark(VmCells *cells, VmSpan span, guint32 mark)
{
    const VmSpan run = cells_of(cells, span);
    for (gint64 i = run.start; i < run.end; i++) {
        cells->n_fresh += (mark == VM_CELL_FRESH) - (*mark_at(cells, i) == VM_CELL_FRESH);
        *mark_at(cells, i) = mark;
    }
}

guint32 vm_cells_issue_ticket(VmCells *cells, VmSpan span)
{
    vm_cells_mark(cells, span, ++cells->last_ticket);
    return cells->last_ticket;
}

VmSpan vm_cells_find_run(const VmCells *cells, VmSpan span, guint32 mark, gint64 max_length)
{
    const VmSpan within = cells_of(cells, span);
    VmSpan run = {within.start, 0};
    while (run.start < within.end && *mark_at(cells, run.start) != mark)
        run.start++;
    run.end = run.start;
    while (run.end < within.end && *mark_at(cells, run.end) == mark &&
           vm_span_length(run) * VM_CELL_SAMPLES < max_length)
        run.end++;
    return samples_of(cells, run);
}

VmSpan vm_cells_find_unfresh(const VmCells *cells, VmSpan span)
{
    VmSpan run = cells_of(cells, span);
    while (run.start < run.end && *mark_at(cells, run.start) == VM_CELL_FRESH)
        run.start++;
    while (run.start < run.end && *mark_at(cells, run.end - 1) == VM_CELL_FRESH)
        run.end--;
    return samples_of(cells, run);
}
