/* Work that only saves time later, for a core that would stand idle. */
#pragma once

#include <glib.h>

typedef struct VmAside VmAside;
typedef void (*VmAsideFunc)(gpointer data);

/* Returns NULL, and leaves the work undone, if no core or no memory can be spared. */
VmAside *vm_aside_start(VmAsideFunc work, gpointer data);
/* Waits for its end, or leaves it undone if it has not begun. */
void vm_aside_finish(VmAside *aside);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmAside, vm_aside_finish)
