#include "core/base/job.h"

#include <stdatomic.h>

#define N_TASKS 1000

static void count_run(gsize index, gpointer counts)
{
    atomic_fetch_add((atomic_int *)counts + index, 1);
}

static void test_each_task_runs_once(void)
{
    static const char *const threads[] = {"1", "2", "7"};
    for (gsize t = 0; t < G_N_ELEMENTS(threads); t++) {
        g_setenv("VOICEMARK_THREADS", threads[t], TRUE);
        atomic_int counts[N_TASKS] = {0};
        g_assert_true(vm_job_run_parallel(NULL, "", N_TASKS, count_run, counts, NULL));
        for (gsize i = 0; i < N_TASKS; i++)
            g_assert_cmpint(counts[i], ==, 1);
    }
}

static void cancel_half_way(const char *stage, double fraction, gpointer cancellable)
{
    if (fraction >= 0.5)
        g_cancellable_cancel(cancellable);
}

static void test_cancelling_stops_the_work(void)
{
    g_setenv("VOICEMARK_THREADS", "1", TRUE);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const VmJob job = {
        .cancellable = cancellable, .progress = cancel_half_way, .progress_data = cancellable};
    atomic_int counts[N_TASKS] = {0};
    g_assert_false(vm_job_run_parallel(&job, "", N_TASKS, count_run, counts, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpint(counts[N_TASKS / 2 - 1], ==, 1);
    g_assert_cmpint(counts[N_TASKS / 2 + 1], ==, 0);
}

static void keep_fraction(const char *stage, double fraction, gpointer kept)
{
    *(double *)kept = fraction;
}

static void test_parts_nest(void)
{
    double fraction = 0;
    const VmJob job = {.progress = keep_fraction, .progress_data = &fraction};
    const VmJob second_half = vm_job_part(&job, 0.5, 1);
    const VmJob part = vm_job_part(&second_half, 0.2, 0.6);
    vm_job_step(&part, "", 0.5, NULL);
    g_assert_cmpfloat_with_epsilon(fraction, 0.7, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/job/each-task-runs-once", test_each_task_runs_once);
    g_test_add_func("/job/cancelling-stops-the-work", test_cancelling_stops_the_work);
    g_test_add_func("/job/parts-nest", test_parts_nest);
    return g_test_run();
}
