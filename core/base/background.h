/* Work that the window must not have to wait behind. */
#pragma once

#include <gio/gio.h>

/* As g_task_run_in_thread(), but on Linux the thread yields to those of ordinary priority. */
void vm_task_run_in_background(GTask *task, GTaskThreadFunc func);
