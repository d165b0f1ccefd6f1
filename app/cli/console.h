/* The terminal: messages, progress and Ctrl+C. */
#pragma once

#include "core/base/job.h"

typedef struct VmConsole VmConsole;

/* Call it before any thread starts. From then on, a signal to stop cancels the job, so that it
 * leaves no half-written file. */
VmConsole *vm_console_new(void);
/* Wipes the progress line. If a signal came, the process now ends by it. */
void vm_console_free(VmConsole *console);

/* A job that shows its progress if standard error is a terminal and the wait is noticeable. */
VmJob vm_console_get_job(VmConsole *console);

/* Writes the program's name and `message` as one line on standard error. */
void vm_console_say(const char *message);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmConsole, vm_console_free)
