#include "core/base/job.h"

#include "core/base/aside.h"
#include "core/base/memory.h"
#include "core/base/shortage.h"

#include <stdatomic.h>

#define MAX_THREADS 16
/* A further thread is not worth the last of the memory. */
#define THREAD_ROOM_BYTES (24 << 20)
/* Nor is work aside, unless all that runs beside it has room too. */
#define ASIDE_ROOM_BYTES (256 << 20)

struct VmAside {
    VmAsideFunc work;
    gpointer data;
    GThreadPool *pool;
};

typedef struct {
    VmTaskFunc task;
    gpointer data;
    gsize n_tasks;
    atomic_size_t next;
} Queue;

VmJob vm_job_part(const VmJob *job, double from, double to)
{
    VmJob part = job ? *job : (VmJob){0};
    const double share = 1 - part.done_before - part.left_after;
    part.done_before += from * share;
    part.left_after += (1 - to) * share;
    return part;
}

gboolean vm_job_step(const VmJob *job, const char *stage, double fraction, GError **error)
{
    if (!job)
        return TRUE;
    if (job->progress)
        job->progress(stage, vm_job_part(job, fraction, 1).done_before, job->progress_data);
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

static gsize count_threads(void)
{
    const char *wanted = g_getenv("VOICEMARK_THREADS");
    const guint64 n = wanted ? g_ascii_strtoull(wanted, NULL, 10) : g_get_num_processors();
    return CLAMP(n, 1, MAX_THREADS);
}

static gboolean run_next(Queue *queue)
{
    const gsize index = atomic_fetch_add(&queue->next, 1);
    if (index >= queue->n_tasks)
        return FALSE;
    queue->task(index, queue->data);
    return TRUE;
}

static void run_all(gpointer queue, gpointer unused)
{
    vm_shortage_watch_thread();
    while (run_next(queue)) {
    }
}

/* GLib keeps a pool's threads for the next. A new thread can wait milliseconds for its first turn,
 * while one that is woken goes straight to an idle core. */
static GThreadPool *make_pool(GFunc work, gsize n_threads)
{
    g_thread_pool_set_max_unused_threads(MAX_THREADS);
    return g_thread_pool_new(work, NULL, (int)n_threads, FALSE, NULL);
}

gboolean vm_job_run_parallel(const VmJob *job, const char *stage, gsize n_tasks, VmTaskFunc task,
                             gpointer data, GError **error)
{
    if (!vm_job_step(job, stage, 0, error))
        return FALSE;

    Queue queue = {.task = task, .data = data, .n_tasks = n_tasks};
    const gsize n_allowed = count_threads();
    const gsize n_threads = MIN(n_allowed, n_tasks);
    GThreadPool *pool = NULL;
    for (gsize i = 1; i < n_threads && vm_memory_has_room((i + 1) * THREAD_ROOM_BYTES); i++) {
        pool = pool ? pool : make_pool(run_all, n_threads - 1);
        g_thread_pool_push(pool, &queue, NULL);
    }

    gboolean going = TRUE;
    while (going && run_next(&queue)) {
        const gsize begun = atomic_load(&queue.next);
        going = vm_job_step(job, stage, (double)MIN(begun, n_tasks) / (double)n_tasks, error);
    }
    atomic_store(&queue.next, n_tasks);
    if (pool)
        g_thread_pool_free(pool, TRUE, TRUE);
    return going;
}

static void run_aside(gpointer data, gpointer unused)
{
    const VmAside *aside = data;
    vm_shortage_watch_thread();
    aside->work(aside->data);
}

VmAside *vm_aside_start(VmAsideFunc work, gpointer data)
{
    if (count_threads() == 1 || !vm_memory_has_room(ASIDE_ROOM_BYTES))
        return NULL;
    VmAside *aside = g_new(VmAside, 1);
    *aside = (VmAside){work, data, make_pool(run_aside, 1)};
    g_thread_pool_push(aside->pool, aside, NULL);
    return aside;
}

void vm_aside_finish(VmAside *aside)
{
    g_thread_pool_free(aside->pool, TRUE, TRUE);
    g_free(aside);
}
