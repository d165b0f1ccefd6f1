/* Asking for much memory. Work whose need grows with the recording checks first, and fails with an
 * error. For all other allocations there is core/base/shortage.h. */
#pragma once

#include <glib.h>

/* Has the allocator keep some of what is freed. Each stage of a run, like each frame of a window,
 * frees what the next will ask for, and handing that back to the system costs page faults. */
void vm_keep_freed_memory(void);

/* Whether the system would give that much more now. Safe in a signal handler. */
gboolean vm_memory_has_room(gsize n_bytes);
/* Fails unless that much is to be had, with some to spare for small things. `purpose` ends the
 * sentence "there is not enough memory". */
gboolean vm_memory_check(gsize n_bytes, const char *purpose, GError **error);
