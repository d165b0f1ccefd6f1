#include "core/document/formant-cache.h"

#include "core/base/background.h"
#include "core/base/shortage.h"

#define BLOCK_FRAMES 32
#define MAX_BATCH_BLOCKS 16

typedef enum {
    BLOCK_STALE,
    BLOCK_SOUGHT, /* by the thread; an edit makes it stale again, and what arrives is dropped */
    BLOCK_FRESH,
} BlockState;

typedef struct {
    BlockState state;
    VmFormants *frames; /* [BLOCK_FRAMES], or NULL until first found */
} Block;

struct VmFormantCache {
    const VmSnapshot *state;
    VmRenderedFunc found;
    gpointer found_data;
    GCancellable *cancellable;
    gboolean is_busy;
    gint64 n_blocks;
    Block *blocks;
};

typedef struct {
    VmSnapshot *snapshot;
    VmSpan blocks;
    VmFormants frames[MAX_BATCH_BLOCKS * BLOCK_FRAMES];
} Batch;

VmFormantCache *vm_formant_cache_new(const VmSnapshot *state, VmRenderedFunc found, gpointer data)
{
    VmFormantCache *cache = g_new0(VmFormantCache, 1);
    cache->state = state;
    cache->found = found;
    cache->found_data = data;
    cache->cancellable = g_cancellable_new();
    cache->n_blocks = state->project->pitch->n_frames / BLOCK_FRAMES + 1;
    cache->blocks = g_new0(Block, cache->n_blocks);
    return cache;
}

void vm_formant_cache_free(VmFormantCache *cache)
{
    g_cancellable_cancel(cache->cancellable);
    g_object_unref(cache->cancellable);
    for (gint64 i = 0; i < cache->n_blocks; i++)
        g_free(cache->blocks[i].frames);
    g_free(cache->blocks);
    g_free(cache);
}

static VmSpan blocks_of(const VmFormantCache *cache, VmSpan frames)
{
    return vm_span_intersect(
        (VmSpan){frames.start / BLOCK_FRAMES, (frames.end + BLOCK_FRAMES - 1) / BLOCK_FRAMES},
        (VmSpan){0, cache->n_blocks});
}

static void find_blocks(const VmSnapshot *snapshot, VmSpan blocks, VmFormants *out)
{
    const VmVoice voice = vm_snapshot_get_voice(snapshot);
    vm_formants_find(&voice, (VmSpan){blocks.start * BLOCK_FRAMES, blocks.end * BLOCK_FRAMES}, out);
}

static void fill_block(Block *block, const VmFormants *frames)
{
    g_free(block->frames);
    *block = (Block){BLOCK_FRESH, g_memdup2(frames, BLOCK_FRAMES * sizeof *frames)};
}

static void run_batch(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    vm_shortage_watch_thread();
    Batch *batch = data;
    find_blocks(batch->snapshot, batch->blocks, batch->frames);
    g_clear_pointer(&batch->snapshot, vm_snapshot_free);
    g_task_return_boolean(task, TRUE);
}

static void on_batch_done(GObject *source, GAsyncResult *result, gpointer data)
{
    /* A cancelled batch has outlived `data`. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    VmFormantCache *cache = data;
    const Batch *batch = g_task_get_task_data(G_TASK(result));
    for (gint64 i = batch->blocks.start; i < batch->blocks.end; i++)
        if (cache->blocks[i].state == BLOCK_SOUGHT)
            fill_block(&cache->blocks[i], batch->frames + (i - batch->blocks.start) * BLOCK_FRAMES);
    cache->is_busy = FALSE;
    cache->found(cache->found_data);
}

/* On the run of stale blocks with which `wanted` begins. */
static void start_batch(VmFormantCache *cache, VmSpan wanted)
{
    const gint64 limit = MIN(wanted.end, wanted.start + MAX_BATCH_BLOCKS);
    Batch *batch = g_new(Batch, 1);
    batch->snapshot = vm_snapshot_copy(cache->state);
    batch->blocks = (VmSpan){wanted.start, wanted.start};
    while (batch->blocks.end < limit && cache->blocks[batch->blocks.end].state == BLOCK_STALE)
        cache->blocks[batch->blocks.end++].state = BLOCK_SOUGHT;
    cache->is_busy = TRUE;

    g_autoptr(GTask) task = g_task_new(NULL, cache->cancellable, on_batch_done, cache);
    g_task_set_priority(task, G_PRIORITY_DEFAULT_IDLE);
    g_task_set_task_data(task, batch, g_free);
    vm_task_run_in_background(task, run_batch);
}

gboolean vm_formant_cache_ask(VmFormantCache *cache, VmSpan frames)
{
    VmSpan wanted = blocks_of(cache, frames);
    while (wanted.start < wanted.end && cache->blocks[wanted.start].state == BLOCK_FRESH)
        wanted.start++;
    if (!vm_span_is_empty(wanted) && !cache->is_busy)
        start_batch(cache, wanted);
    return vm_span_is_empty(wanted);
}

static Block *get_block(const VmFormantCache *cache, gint64 frame)
{
    return frame >= 0 && frame / BLOCK_FRAMES < cache->n_blocks
               ? &cache->blocks[frame / BLOCK_FRAMES]
               : NULL;
}

VmFormants vm_formant_cache_peek(const VmFormantCache *cache, gint64 frame)
{
    const Block *block = get_block(cache, frame);
    return block && block->frames ? block->frames[frame % BLOCK_FRAMES] : (VmFormants){0};
}

VmFormants vm_formant_cache_find(VmFormantCache *cache, gint64 frame)
{
    Block *block = get_block(cache, frame);
    if (block && block->state != BLOCK_FRESH) {
        VmFormants frames[BLOCK_FRAMES];
        find_blocks(cache->state, blocks_of(cache, (VmSpan){frame, frame + 1}), frames);
        fill_block(block, frames);
    }
    return vm_formant_cache_peek(cache, frame);
}

void vm_formant_cache_follow(VmFormantCache *cache, VmSpan changed)
{
    if (vm_span_is_empty(changed))
        return;
    const VmVoice voice = vm_snapshot_get_voice(cache->state);
    const int rate_hz = voice.sound->rate_hz;
    const VmSpan reach =
        vm_span_intersect(vm_formants_reach(&voice, changed), vm_sound_span(voice.sound));
    const VmSpan blocks = blocks_of(cache, (VmSpan){vm_sample_to_frame(reach.start, rate_hz) - 1,
                                                    vm_sample_to_frame(reach.end, rate_hz) + 2});
    for (gint64 i = blocks.start; i < blocks.end; i++)
        cache->blocks[i].state = BLOCK_STALE;
}
