#include "core/document/restorer.h"

#include "core/base/shortage.h"

#define MAX_BATCHES 2

struct VmRestorer {
    VmWave *wave;
    VmPages *pages;
    const VmSnapshot *state;
    VmRenderFunc render;
    VmRenderedFunc rendered;
    gpointer rendered_data;
    GCancellable *cancellable;
    GSource *alarm;
    int n_batches;
};

typedef struct {
    VmSnapshot *snapshot;
    VmRenderFunc render;
    int n_channels;
    guint64 since;
    GArray *spans;
    GPtrArray *samples; /* for each span */
} Batch;

static void start_batches(VmRestorer *restorer);

static void free_batch(gpointer data)
{
    Batch *batch = data;
    g_clear_pointer(&batch->snapshot, vm_snapshot_free);
    g_array_unref(batch->spans);
    g_ptr_array_unref(batch->samples);
    g_free(batch);
}

static void run_batch(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    vm_shortage_watch_thread();
    Batch *batch = data;
    for (guint i = 0; i < batch->spans->len && !g_cancellable_is_cancelled(cancellable); i++) {
        const VmSpan span = g_array_index(batch->spans, VmSpan, i);
        float *samples = g_new(float, vm_span_length(span) * batch->n_channels);
        batch->render(batch->snapshot, span, samples);
        g_ptr_array_add(batch->samples, samples);
    }
    g_clear_pointer(&batch->snapshot, vm_snapshot_free);
    g_task_return_boolean(task, TRUE);
}

/* What an edit has overtaken is put back too. It is stale, as it would be had it been held. */
static void on_batch_done(GObject *source, GAsyncResult *result, gpointer data)
{
    /* A cancelled batch has outlived `data`. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    VmRestorer *restorer = data;
    const Batch *batch = g_task_get_task_data(G_TASK(result));
    for (guint i = 0; i < batch->spans->len; i++) {
        const VmSpan span = g_array_index(batch->spans, VmSpan, i);
        if (batch->n_channels == vm_wave_get_n_channels(restorer->wave))
            vm_wave_put_back(restorer->wave, span, batch->samples->pdata[i], batch->since);
        vm_pages_release(restorer->pages, span);
    }
    restorer->n_batches--;
    start_batches(restorer);
    restorer->rendered(restorer->rendered_data);
}

static void start_batches(VmRestorer *restorer)
{
    for (; restorer->n_batches < MAX_BATCHES; restorer->n_batches++) {
        g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(VmSpan));
        vm_pages_claim(restorer->pages, spans);
        if (spans->len == 0)
            return;
        Batch *batch = g_new(Batch, 1);
        *batch = (Batch){
            .snapshot = vm_snapshot_copy(restorer->state),
            .render = restorer->render,
            .n_channels = vm_wave_get_n_channels(restorer->wave),
            .since = vm_pages_get_clock(restorer->pages),
            .spans = g_steal_pointer(&spans),
            .samples = g_ptr_array_new_with_free_func(g_free),
        };
        g_autoptr(GTask) task = g_task_new(NULL, restorer->cancellable, on_batch_done, restorer);
        g_task_set_task_data(task, batch, free_batch);
        g_task_run_in_thread(task, run_batch);
    }
}

static gboolean dispatch_alarm(GSource *alarm, GSourceFunc callback, gpointer data)
{
    g_source_set_ready_time(alarm, -1);
    start_batches(data);
    return G_SOURCE_CONTINUE;
}

VmRestorer *vm_restorer_new(VmWave *wave, const VmSnapshot *state, VmRenderFunc render,
                            VmRenderedFunc rendered, gpointer data)
{
    static GSourceFuncs funcs = {.dispatch = dispatch_alarm};
    VmRestorer *restorer = g_new(VmRestorer, 1);
    *restorer = (VmRestorer){
        .wave = wave,
        .pages = vm_wave_get_pages(wave),
        .state = state,
        .render = render,
        .rendered = rendered,
        .rendered_data = data,
        .cancellable = g_cancellable_new(),
        .alarm = g_source_new(&funcs, sizeof(GSource)),
    };
    g_source_set_callback(restorer->alarm, NULL, restorer, NULL);
    g_source_attach(restorer->alarm, NULL);
    vm_pages_set_alarm(restorer->pages, restorer->alarm);
    return restorer;
}

void vm_restorer_free(VmRestorer *restorer)
{
    vm_pages_set_alarm(restorer->pages, NULL);
    g_source_destroy(restorer->alarm);
    g_source_unref(restorer->alarm);
    g_cancellable_cancel(restorer->cancellable);
    g_object_unref(restorer->cancellable);
    g_free(restorer);
}

void vm_restorer_restore_now(VmRestorer *restorer, VmSpan span)
{
    const gint64 n_samples = vm_wave_get_n_samples(restorer->wave);
    span = vm_span_intersect(span, (VmSpan){0, n_samples});
    VmSpan lacking = {0, 0};
    for (gint64 at = span.start / VM_PAGE_SAMPLES * VM_PAGE_SAMPLES; at < span.end;
         at += VM_PAGE_SAMPLES) {
        const VmSpan page = {at, MIN(at + VM_PAGE_SAMPLES, n_samples)};
        if (!vm_pages_hold(restorer->pages, vm_span_intersect(page, span)))
            lacking = vm_span_join(lacking, page);
    }
    if (vm_span_is_empty(lacking))
        return;
    /* Else what is held of it might make way for the rest. */
    vm_pages_use(restorer->pages, span);
    g_autofree float *samples =
        g_new(float, vm_span_length(lacking) * vm_wave_get_n_channels(restorer->wave));
    restorer->render(restorer->state, lacking, samples);
    vm_wave_put_back(restorer->wave, lacking, samples, vm_pages_get_clock(restorer->pages));
}
