#include "core/base/background.h"

#include <sys/resource.h>

#define NICENESS 10

typedef struct {
    GTask *task;
    GTaskThreadFunc func;
} Work;

static gpointer run(gpointer data)
{
    g_autofree Work *work = data;
    g_autoptr(GTask) task = work->task;
#ifdef __linux__
    /* Elsewhere this would hold for the whole process. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
#endif
    work->func(task, g_task_get_source_object(task), g_task_get_task_data(task),
               g_task_get_cancellable(task));
    return NULL;
}

/* The thread is its own, since it could not get its priority back for a pool's next work. */
void vm_task_run_in_background(GTask *task, GTaskThreadFunc func)
{
    Work *work = g_new(Work, 1);
    *work = (Work){g_object_ref(task), func};
    GThread *thread = g_thread_try_new("vm-background", run, work, NULL);
    if (thread) {
        g_thread_unref(thread);
        return;
    }
    g_object_unref(task);
    g_free(work);
    g_task_run_in_thread(task, func);
}
