#pragma once

/* Has the allocator keep some of what is freed. Each stage of a run, like each frame of a window,
 * frees what the next will ask for, and handing that back to the system costs page faults. */
void vm_keep_freed_memory(void);
