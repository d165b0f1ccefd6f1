#include "core/document/live-render.h"

#include "core/base/background.h"
#include "core/base/job.h"
#include "core/base/shortage.h"
#include "core/document/cells.h"
#include "core/synthesis/render.h"

#define MAX_BATCHES 2
/* What the main thread waits for is shared among the cores. Each piece needs margins of its own, so
 * a shorter one would save nothing. */
#define MIN_PIECE_S 0.04
#define LONG_PIECE_S 0.25

struct VmLiveRender {
    const VmSnapshot *state;
    VmRenderFunc render;
    VmRenderedFunc rendered;
    gpointer rendered_data;
    VmWrittenFunc written;
    gpointer written_data;
    GCancellable *cancellable;
    VmWave *wave;
    VmRestorer *restorer;
    VmCells *cells;
    int n_batches;
    gint64 frontier; /* where the search for stale cells goes on from */
};

typedef struct {
    VmSnapshot *snapshot;
    VmRenderFunc render;
    VmSpan span;
    guint32 ticket;
    float *samples;
} Batch;

typedef struct {
    const VmLiveRender *live;
    VmSpan span;
    gint64 length;
    float *samples;
} Pieces;

static void start_batches(VmLiveRender *live);

static void render_replica(const VmSnapshot *snapshot, VmSpan span, float *out)
{
    const VmVoice voice = vm_snapshot_get_voice(snapshot);
    vm_render_span(&voice, &vm_replica_treatment, span, out);
}

static void render_result(const VmSnapshot *snapshot, VmSpan span, float *out)
{
    const VmVoice voice = vm_snapshot_get_voice(snapshot);
    vm_render_span(&voice, snapshot->treatment, span, out);
}

VmLiveRender *vm_live_render_new(const VmSnapshot *state, gboolean composed, gint64 n_most,
                                 VmRenderedFunc rendered, gpointer data)
{
    const gint64 n_samples = vm_treatment_count_samples(
        composed ? state->treatment : &vm_replica_treatment, state->sound);
    VmLiveRender *live = g_new0(VmLiveRender, 1);
    live->state = state;
    live->render = composed ? render_result : render_replica;
    live->rendered = rendered;
    live->rendered_data = data;
    live->cancellable = g_cancellable_new();
    live->wave = vm_wave_new_silent(n_samples, n_most);
    live->restorer = vm_restorer_new(live->wave, state, live->render, rendered, data);
    live->cells = vm_cells_new(n_samples);
    return live;
}

void vm_live_render_free(VmLiveRender *live)
{
    g_cancellable_cancel(live->cancellable);
    g_object_unref(live->cancellable);
    vm_restorer_free(live->restorer);
    vm_wave_unref(live->wave);
    vm_cells_free(live->cells);
    g_free(live);
}

VmWave *vm_live_render_get_wave(const VmLiveRender *live)
{
    return live->wave;
}

double vm_live_render_get_share(const VmLiveRender *live)
{
    return (double)live->cells->n_fresh / live->cells->marks->len;
}

gboolean vm_live_render_is_fresh(const VmLiveRender *live, VmSpan span)
{
    return vm_span_is_empty(vm_cells_find_unfresh(live->cells, span));
}

void vm_live_render_watch(VmLiveRender *live, VmWrittenFunc written, gpointer data)
{
    live->written = written;
    live->written_data = data;
}

static void write_cells(VmLiveRender *live, VmSpan span, const float *samples)
{
    vm_wave_write(live->wave, span, samples, 0);
    vm_cells_mark(live->cells, span, VM_CELL_FRESH);
    if (live->written)
        live->written(span, live->written_data);
}

static float *render(const VmSnapshot *snapshot, VmRenderFunc func, VmSpan span)
{
    float *samples = g_new(float, vm_span_length(span));
    func(snapshot, span, samples);
    return samples;
}

static void render_piece(gsize index, gpointer data)
{
    const Pieces *pieces = data;
    const gint64 offset = (gint64)index * pieces->length;
    const gint64 start = pieces->span.start + offset;
    pieces->live->render(pieces->live->state,
                         (VmSpan){start, MIN(start + pieces->length, pieces->span.end)},
                         pieces->samples + offset);
}

static float *render_in_pieces(const VmLiveRender *live, VmSpan span)
{
    const gint64 length = vm_span_length(span);
    const double length_s = (double)length / live->state->sound->rate_hz;
    const gint64 n_pieces =
        length_s < 2 * MIN_PIECE_S ? 1 : 2 * (gint64)ceil(length_s / (2 * LONG_PIECE_S));
    Pieces pieces = {live, span, (length + n_pieces - 1) / n_pieces, g_new(float, length)};
    vm_job_run_parallel(NULL, NULL, n_pieces, render_piece, &pieces, NULL);
    return pieces.samples;
}

static VmSpan first_second(const VmLiveRender *live, VmSpan span)
{
    return (VmSpan){span.start, MIN(span.end, MAX(span.start, 0) + live->state->sound->rate_hz)};
}

void vm_live_render_restore_now(VmLiveRender *live, VmSpan span)
{
    vm_restorer_restore_now(live->restorer, first_second(live, span));
}

void vm_live_render_now(VmLiveRender *live, VmSpan span)
{
    const VmSpan stale = vm_cells_find_unfresh(live->cells, first_second(live, span));
    if (!vm_span_is_empty(stale)) {
        g_autofree float *samples = render_in_pieces(live, stale);
        write_cells(live, stale, samples);
    }
    vm_pages_use(vm_wave_get_pages(live->wave), first_second(live, span));
    vm_live_render_restore_now(live, span);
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
    const VmVoice voice = vm_snapshot_get_voice(batch->snapshot);
    if (!g_cancellable_is_cancelled(cancellable) &&
        (batch->render == render_replica ||
         vm_treatment_prepare_marks(batch->snapshot->treatment, &voice)))
        batch->samples = render(batch->snapshot, batch->render, batch->span);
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
    for (VmSpan rest = batch->span; !vm_span_is_empty(rest);) {
        const VmSpan run = vm_cells_find_run(live->cells, rest, batch->ticket, G_MAXINT64);
        if (vm_span_is_empty(run))
            break;
        g_assert(batch->samples); /* The treatment that superseded its own made all cells stale. */
        write_cells(live, run, batch->samples + (run.start - batch->span.start));
        rest.start = run.end;
    }
    live->n_batches--;
    start_batches(live);
    live->rendered(live->rendered_data);
}

/* Up to a second of them. */
static VmSpan find_next_stale(VmLiveRender *live)
{
    const int rate_hz = live->state->sound->rate_hz;
    VmSpan run = vm_cells_find_run(live->cells, (VmSpan){live->frontier, G_MAXINT64}, VM_CELL_STALE,
                                   rate_hz);
    if (vm_span_is_empty(run))
        run = vm_cells_find_run(live->cells, (VmSpan){0, live->frontier}, VM_CELL_STALE, rate_hz);
    if (!vm_span_is_empty(run))
        live->frontier = run.start;
    return run;
}

static void start_batches(VmLiveRender *live)
{
    for (; live->n_batches < MAX_BATCHES && vm_live_render_get_share(live) < 1; live->n_batches++) {
        const VmSpan span = find_next_stale(live);
        if (vm_span_is_empty(span))
            return;
        Batch *batch = g_new0(Batch, 1);
        batch->snapshot = vm_snapshot_copy(live->state);
        batch->render = live->render;
        batch->span = span;
        batch->ticket = vm_cells_issue_ticket(live->cells, span);

        g_autoptr(GTask) task = g_task_new(NULL, live->cancellable, on_batch_done, live);
        g_task_set_priority(task, G_PRIORITY_DEFAULT_IDLE);
        g_task_set_task_data(task, batch, free_batch);
        vm_task_run_in_background(task, run_batch);
    }
}

void vm_live_render_go_on(VmLiveRender *live, gint64 sample)
{
    live->frontier = sample;
    start_batches(live);
}

void vm_live_render_invalidate(VmLiveRender *live, VmSpan span)
{
    vm_cells_mark(live->cells, span, VM_CELL_STALE);
}
