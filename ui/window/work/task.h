/* Long work on a thread of its own, and the widget that shows its progress and can cancel it. */
#pragma once

#include "core/base/job.h"

#include <adwaita.h>

typedef struct {
    /* On the task's thread. */
    gboolean (*run)(gpointer data, GPtrArray *notices, const VmJob *job, GError **error);
    /* On the main thread, even if cancelled, but not once the task has been taken out of its
     * window. `error` is NULL on success. */
    void (*finish)(gpointer owner, gpointer data, GPtrArray *notices, const GError *error);
    GDestroyNotify destroy;
    gboolean can_cancel;
} VmWork;

#define VM_TYPE_TASK (vm_task_get_type())
G_DECLARE_FINAL_TYPE(VmTask, vm_task, VM, TASK, AdwBin)

/* Starts `work` on `data`, which it takes, and appends a task to `box` for as long as that lasts.
 * The task stays hidden if the work is brief. The application does not quit before it ends. */
void vm_task_start(GtkBox *box, const char *title, const VmWork *work, gpointer owner,
                   gpointer data);
/* Cancels the tasks in `box`, and takes them out of it. */
void vm_task_abandon_all(GtkBox *box);
