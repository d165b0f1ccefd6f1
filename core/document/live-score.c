#include "core/document/live-score.h"

#include "core/base/background.h"
#include "core/base/shortage.h"
#include "core/document/cells.h"
#include "core/synthesis/score/mix.h"

/* After an edit or a jump, each batch is twice as long as the one before, between these. A shorter
 * first one would be hardly quicker, as each part needs a run-up, and the device holds half of it.
 */
#define FIRST_BATCH_S 0.1
#define LONGEST_BATCH_S 0.8
#define MAX_BATCHES 2
/* The first batches after an edit do not wait for those from before it, up to this many in all. */
#define MAX_BATCHES_WHEN_HURRIED 4
/* So much of what is about to be heard goes before what is in view. */
#define AHEAD_S 2

struct VmLiveScore {
    const VmSnapshot *state;
    VmRenderedFunc rendered;
    gpointer rendered_data;
    GCancellable *cancellable;
    VmArrangement *arrangement; /* that the fresh cells are of; NULL with no clips */
    VmWave *wave;
    VmRestorer *restorer;
    VmCells *cells;
    VmSpan visible;
    VmSpan played;
    gint64 position;
    GQueue batches; /* under way */
    double batch_s;
};

typedef struct {
    VmArrangement *arrangement;
    int n_channels;
    VmSpan span;
    guint32 ticket;
    float *samples;
} Batch;

static const VmSpan everything = {0, G_MAXINT64};

static void start_batches(VmLiveScore *score);

static void render(const VmSnapshot *snapshot, VmSpan span, float *out)
{
    vm_mix_render_span(snapshot->arrangement, VM_HEARD_PARTS, span, out);
}

VmLiveScore *vm_live_score_new(const VmSnapshot *state, gint64 n_most, VmRenderedFunc rendered,
                               gpointer data)
{
    VmLiveScore *score = g_new0(VmLiveScore, 1);
    score->state = state;
    score->rendered = rendered;
    score->rendered_data = data;
    score->cancellable = g_cancellable_new();
    score->wave = vm_wave_new_silent(0, n_most);
    score->restorer = vm_restorer_new(score->wave, state, render, rendered, data);
    score->cells = vm_cells_new(0);
    vm_live_score_follow(score, (VmSpan){0, 0}, TRUE);
    return score;
}

void vm_live_score_free(VmLiveScore *score)
{
    g_cancellable_cancel(score->cancellable);
    g_object_unref(score->cancellable);
    g_clear_pointer(&score->arrangement, vm_arrangement_unref);
    vm_restorer_free(score->restorer);
    vm_wave_unref(score->wave);
    vm_cells_free(score->cells);
    g_free(score);
}

VmWave *vm_live_score_get_wave(const VmLiveScore *score)
{
    return score->wave;
}

gboolean vm_live_score_is_fresh(const VmLiveScore *score, VmSpan span)
{
    return vm_span_is_empty(vm_cells_find_unfresh(score->cells, span));
}

gboolean vm_live_score_is_ready(const VmLiveScore *score, VmSpan span)
{
    return vm_live_score_is_fresh(score, span) &&
           vm_pages_hold(vm_wave_get_pages(score->wave), span);
}

static void free_batch(gpointer data)
{
    Batch *batch = data;
    g_clear_pointer(&batch->arrangement, vm_arrangement_unref);
    g_free(batch->samples);
    g_free(batch);
}

static void run_batch(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    vm_shortage_watch_thread();
    Batch *batch = data;
    batch->samples = g_new(float, vm_span_length(batch->span) * batch->n_channels);
    if (!g_cancellable_is_cancelled(cancellable))
        vm_mix_render_span(batch->arrangement, VM_HEARD_PARTS, batch->span, batch->samples);
    g_clear_pointer(&batch->arrangement, vm_arrangement_unref);
    g_task_return_boolean(task, TRUE);
}

/* Writes the batch's samples to those of its cells that have the mark, which then get `after`. */
static void write_where(VmLiveScore *score, const Batch *batch, guint32 mark, guint32 after)
{
    for (VmSpan rest = batch->span; !vm_span_is_empty(rest);) {
        const VmSpan run =
            vm_span_intersect(rest, vm_cells_find_run(score->cells, rest, mark, G_MAXINT64));
        if (vm_span_is_empty(run))
            return;
        vm_wave_write(score->wave, run, batch->samples + (run.start - batch->span.start),
                      vm_span_length(batch->span));
        vm_cells_mark(score->cells, run, after);
        rest.start = run.end;
    }
}

/* What a batch brings for cells that an edit has overtaken is written too, though they stay stale:
 * else nothing new would be heard for as long as a drag goes on. */
static void write_batch(VmLiveScore *score, const Batch *batch)
{
    if (batch->n_channels != vm_wave_get_n_channels(score->wave))
        return;
    write_where(score, batch, batch->ticket, VM_CELL_FRESH);
    write_where(score, batch, VM_CELL_STALE, VM_CELL_STALE);
    for (const GList *link = score->batches.head; link; link = link->next) {
        const guint32 ticket = ((const Batch *)link->data)->ticket;
        if (ticket > batch->ticket)
            write_where(score, batch, ticket, ticket);
    }
}

static void on_batch_done(GObject *source, GAsyncResult *result, gpointer data)
{
    /* A cancelled batch has outlived `data`. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    VmLiveScore *score = data;
    const Batch *batch = g_task_get_task_data(G_TASK(result));
    g_queue_remove(&score->batches, batch);
    write_batch(score, batch);
    start_batches(score);
    score->rendered(score->rendered_data);
}

static VmSpan find_next_stale(const VmLiveScore *score)
{
    const int rate_hz = score->state->sound->rate_hz;
    const VmSpan played = score->played;
    const gint64 from = vm_span_is_empty(played) ? score->visible.start : score->position;
    const gint64 ahead = from + (gint64)AHEAD_S * rate_hz;
    const VmSpan wishes[] = {
        vm_span_intersect(played, (VmSpan){from, ahead}),
        vm_span_intersect(played,
                          (VmSpan){played.start, played.start + MAX(ahead - played.end, 0)}),
        score->visible,
        {from, G_MAXINT64},
        everything,
    };
    VmSpan run = {0, 0};
    for (gsize i = 0; i < G_N_ELEMENTS(wishes) && vm_span_is_empty(run); i++)
        run = vm_cells_find_run(score->cells, wishes[i], VM_CELL_STALE,
                                llround(score->batch_s * rate_hz));
    return run;
}

static void start_batch(VmLiveScore *score, VmSpan span)
{
    Batch *batch = g_new0(Batch, 1);
    batch->arrangement = vm_arrangement_ref(score->arrangement);
    batch->n_channels = vm_wave_get_n_channels(score->wave);
    batch->span = span;
    batch->ticket = vm_cells_issue_ticket(score->cells, span);
    g_queue_push_tail(&score->batches, batch);

    /* Unlike the other waves, it may be playing while the window is busy with a drag. */
    g_autoptr(GTask) task = g_task_new(NULL, score->cancellable, on_batch_done, score);
    g_task_set_priority(task, vm_span_is_empty(score->played) ? G_PRIORITY_DEFAULT_IDLE
                                                              : G_PRIORITY_DEFAULT);
    g_task_set_task_data(task, batch, free_batch);
    vm_task_run_in_background(task, run_batch);
}

/* While nothing is played, an edit is drawn first: a core is left to the window. */
static guint count_allowed_batches(const VmLiveScore *score)
{
    if (vm_span_is_empty(score->played) && score->batch_s < LONGEST_BATCH_S)
        return CLAMP(g_get_num_processors() - 1, 1, MAX_BATCHES);
    return score->batch_s == FIRST_BATCH_S ? MAX_BATCHES_WHEN_HURRIED : MAX_BATCHES;
}

static void start_batches(VmLiveScore *score)
{
    if (vm_span_is_empty(score->visible) && vm_span_is_empty(score->played))
        return;
    while (score->batches.length < count_allowed_batches(score)) {
        const VmSpan span = find_next_stale(score);
        if (vm_span_is_empty(span))
            return;
        start_batch(score, span);
        score->batch_s = MIN(2 * score->batch_s, LONGEST_BATCH_S);
    }
}

void vm_live_score_show(VmLiveScore *score, VmSpan visible)
{
    score->visible = visible;
    start_batches(score);
}

void vm_live_score_hear(VmLiveScore *score, VmSpan span, gint64 position)
{
    const gboolean is_new = span.start != score->played.start || span.end != score->played.end;
    score->played = span;
    score->position = position;
    if (!vm_span_is_empty(span)) {
        vm_wave_set_loop_start(score->wave, span.start);
        vm_pages_play(vm_wave_get_pages(score->wave), position);
    }
    if (!is_new)
        return;
    score->batch_s = FIRST_BATCH_S;
    start_batches(score);
}

void vm_live_score_follow(VmLiveScore *score, VmSpan changed, gboolean wholly)
{
    VmArrangement *before = score->arrangement;
    VmArrangement *after = score->state->arrangement;
    if (before == after)
        return;
    score->arrangement = after ? vm_arrangement_ref(after) : NULL;
    const gint64 n_samples = after ? vm_arrangement_count_samples(after) : 0;
    const int n_channels = after ? vm_arrangement_count_channels(after) : 1;
    wholly |= !before || !after || n_channels != vm_wave_get_n_channels(score->wave);
    vm_wave_reshape(score->wave, n_samples, n_channels);
    vm_cells_resize(score->cells, n_samples);

    g_autoptr(GArray) stale = wholly ? NULL : vm_mix_find_stale(before, after, changed);
    if (wholly)
        vm_cells_mark(score->cells, everything, VM_CELL_STALE);
    for (guint i = 0; stale && i < stale->len; i++)
        vm_cells_mark(score->cells, g_array_index(stale, VmSpan, i), VM_CELL_STALE);
    g_clear_pointer(&before, vm_arrangement_unref);
    score->batch_s = FIRST_BATCH_S;
    start_batches(score);
}
