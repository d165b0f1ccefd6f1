/* Long work: progress, cancelling, and spreading it over the processor's cores. */
#pragma once

#include <gio/gio.h>

/* Called on the thread that runs the job. `stage` is a static string for people to read, and
 * `fraction` runs from 0 to 1 over the whole job. */
typedef void (*VmProgressFunc)(const char *stage, double fraction, gpointer data);

/* Every field may be left zero, and every function that takes a job accepts NULL. */
typedef struct {
    GCancellable *cancellable;
    VmProgressFunc progress;
    gpointer progress_data;
    double done_before; /* the shares of the whole that lie outside this part of it */
    double left_after;
} VmJob;

/* The part of `job` between two fractions, to hand to one stage. */
VmJob vm_job_part(const VmJob *job, double from, double to);

/* Reports progress. Fails with G_IO_ERROR_CANCELLED once the job is cancelled. */
gboolean vm_job_step(const VmJob *job, const char *stage, double fraction, GError **error);

typedef void (*VmTaskFunc)(gsize index, gpointer data);

/* Runs task(0) … task(n_tasks − 1) in any order on all cores, or on VOICEMARK_THREADS of them.
 * Fails only by being cancelled. For results that repeat, divide work by size, never by cores. */
gboolean vm_job_run_parallel(const VmJob *job, const char *stage, gsize n_tasks, VmTaskFunc task,
                             gpointer data, GError **error);
