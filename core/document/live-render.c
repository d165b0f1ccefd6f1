#include "core/document/live-render.h"

#include "core/base/shortage.h"
#include "core/synthesis/render.h"

#define CELLS_PER_S 100
#define URGENT_CELLS 100
#define BATCH_CELLS 100
#define MAX_BATCHES 2

/* A cell is FRESH, STALE, or holds the ticket of the batch that is rendering it. An edit makes it
 * STALE again, so that the batch's result for it is dropped. */
#define FRESH 0
#define STALE 1

struct VmLiveRender {
    const VmSnapshot *state;
    gboolean composed;
    VmRenderedFunc rendered;
    gpointer rendered_data;
    VmWrittenFunc written;
    gpointer written_data;
    GCancellable *cancellable;
    VmWave *wave;
    gint64 cell_length;
    gint64 n_cells;
    guint32 *cells;
    gint64 n_fresh;
    gint64 n_stale;
    guint32 last_ticket;
    int n_batches;
    gint64 frontier; /* where the search for stale cells goes on from */
};

typedef struct {
    VmSnapshot *snapshot;
    gboolean composed;
    VmSpan cells;
    VmSpan span;
    guint32 ticket;
    float *samples;
} Batch;

static void start_batches(VmLiveRender *live);

static VmSpan cells_of(const VmLiveRender *live, VmSpan span)
{
    span = vm_span_intersect(span, (VmSpan){0, vm_wave_get_n_samples(live->wave)});
    if (vm_span_is_empty(span))
        return (VmSpan){0, 0};
    return (VmSpan){span.start / live->cell_length, (span.end - 1) / live->cell_length + 1};
}

static VmSpan samples_of(const VmLiveRender *live, VmSpan cells)
{
    return (VmSpan){cells.start * live->cell_length,
                    MIN(cells.end * live->cell_length, vm_wave_get_n_samples(live->wave))};
}

static void mark(VmLiveRender *live, VmSpan cells, guint32 value)
{
    for (gint64 i = cells.start; i < cells.end; i++) {
        live->n_fresh += (value == FRESH) - (live->cells[i] == FRESH);
        live->n_stale += (value == STALE) - (live->cells[i] == STALE);
        live->cells[i] = value;
    }
}

static const VmTreatment *treatment_of(const VmSnapshot *snapshot, gboolean composed)
{
    return composed ? snapshot->treatment : &vm_replica_treatment;
}

VmLiveRender *vm_live_render_new(const VmSnapshot *state, gboolean composed,
                                 VmRenderedFunc rendered, gpointer data)
{
    const gint64 n_samples =
        vm_treatment_count_samples(treatment_of(state, composed), state->sound);
    VmLiveRender *live = g_new0(VmLiveRender, 1);
    live->state = state;
    live->composed = composed;
    live->rendered = rendered;
    live->rendered_data = data;
    live->cancellable = g_cancellable_new();
    live->wave = vm_wave_new_silent(n_samples, state->sound->rate_hz);
    live->cell_length = state->sound->rate_hz / CELLS_PER_S;
    live->n_cells = live->n_fresh = (n_samples - 1) / live->cell_length + 1;
    live->cells = g_new0(guint32, live->n_cells);
    live->last_ticket = STALE;
    mark(live, (VmSpan){0, live->n_cells}, STALE);
    return live;
}

void vm_live_render_free(VmLiveRender *live)
{
    g_cancellable_cancel(live->cancellable);
    g_object_unref(live->cancellable);
    vm_wave_unref(live->wave);
    g_free(live->cells);
    g_free(live);
}

VmWave *vm_live_render_get_wave(const VmLiveRender *live)
{
    return live->wave;
}

double vm_live_render_get_share(const VmLiveRender *live)
{
    return (double)live->n_fresh / (double)live->n_cells;
}

gboolean vm_live_render_is_fresh(const VmLiveRender *live, VmSpan span)
{
    const VmSpan cells = cells_of(live, span);
    for (gint64 i = cells.start; i < cells.end; i++)
        if (live->cells[i] != FRESH)
            return FALSE;
    return TRUE;
}

void vm_live_render_watch(VmLiveRender *live, VmWrittenFunc written, gpointer data)
{
    live->written = written;
    live->written_data = data;
}

static void write_cells(VmLiveRender *live, VmSpan cells, const float *samples)
{
    vm_wave_write(live->wave, samples_of(live, cells), samples);
    mark(live, cells, FRESH);
    if (live->written)
        live->written(samples_of(live, cells), live->written_data);
}

static float *render(const VmSnapshot *snapshot, gboolean composed, VmSpan span)
{
    const VmVoice voice = vm_snapshot_get_voice(snapshot);
    float *samples = g_new(float, vm_span_length(span));
    vm_render_span(&voice, treatment_of(snapshot, composed), span, samples);
    return samples;
}

void vm_live_render_now(VmLiveRender *live, VmSpan span)
{
    VmSpan cells = cells_of(live, span);
    cells.end = MIN(cells.end, cells.start + URGENT_CELLS);
    while (cells.start < cells.end && live->cells[cells.start] == FRESH)
        cells.start++;
    while (cells.start < cells.end && live->cells[cells.end - 1] == FRESH)
        cells.end--;
    if (vm_span_is_empty(cells))
        return;
    g_autofree float *samples = render(live->state, live->composed, samples_of(live, cells));
    write_cells(live, cells, samples);
}

static void free_batch(gpointer data)
{
    Batch *batch = data;
    g_clear_pointer(&batch->snapshot, vm_snapshot_free);
    g_free(batch->samples);
    g_free(batch);
}

static void run_batch(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    vm_shortage_watch_thread();
    Batch *batch = data;
    if (!g_cancellable_is_cancelled(cancellable))
        batch->samples = render(batch->snapshot, batch->composed, batch->span);
    g_clear_pointer(&batch->snapshot, vm_snapshot_free);
    g_task_return_boolean(task, TRUE);
}

static void on_batch_done(GObject *source, GAsyncResult *result, gpointer data)
{
    /* A cancelled batch has outlived `data`. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    VmLiveRender *live = data;
    const Batch *batch = g_task_get_task_data(G_TASK(result));
    for (gint64 i = batch->cells.start; i < batch->cells.end;) {
        VmSpan run = {i, i};
        while (run.end < batch->cells.end && live->cells[run.end] == batch->ticket)
            run.end++;
        const VmSpan span = samples_of(live, run);
        if (!vm_span_is_empty(run))
            write_cells(live, run, batch->samples + (span.start - batch->span.start));
        i = run.end + 1;
    }
    live->n_batches--;
    start_batches(live);
    live->rendered(live->rendered_data);
}

static VmSpan next_stale_cells(VmLiveRender *live)
{
    while (live->cells[live->frontier] != STALE)
        live->frontier = (live->frontier + 1) % live->n_cells;
    VmSpan cells = {live->frontier, live->frontier};
    while (cells.end < MIN(cells.start + BATCH_CELLS, live->n_cells) &&
           live->cells[cells.end] == STALE)
        cells.end++;
    return cells;
}

static void start_batches(VmLiveRender *live)
{
    for (; live->n_batches < MAX_BATCHES && live->n_stale > 0; live->n_batches++) {
        Batch *batch = g_new0(Batch, 1);
        batch->snapshot = vm_snapshot_copy(live->state);
        batch->composed = live->composed;
        batch->cells = next_stale_cells(live);
        batch->span = samples_of(live, batch->cells);
        batch->ticket = ++live->last_ticket;
        mark(live, batch->cells, batch->ticket);

        g_autoptr(GTask) task = g_task_new(NULL, live->cancellable, on_batch_done, live);
        g_task_set_priority(task, G_PRIORITY_DEFAULT_IDLE);
        g_task_set_task_data(task, batch, free_batch);
        g_task_run_in_thread(task, run_batch);
    }
}

void vm_live_render_go_on(VmLiveRender *live, gint64 sample)
{
    live->frontier = CLAMP(sample / live->cell_length, 0, live->n_cells - 1);
    start_batches(live);
}

void vm_live_render_invalidate(VmLiveRender *live, VmSpan span)
{
    mark(live, cells_of(live, span), STALE);
}
