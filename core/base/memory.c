#include "core/base/memory.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <sys/mman.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define SPARE_BYTES (32 << 20)
/* A smaller need is not worth two system calls, nor refusing for the sake of the spare. */
#define SMALL_BYTES (4 << 20)
#define HUGE_PAGE_BYTES (2 << 20)
#define HUGE_HEAP_BYTES (14 << 20)

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
/* A stanza's work fits in the start of the heap. In small pages, faults take a twentieth of it. */
static void begin_heap_in_huge_pages(void)
{
    char *heap = malloc(HUGE_HEAP_BYTES);
    if (heap) {
        const gsize skipped = -(guintptr)heap % HUGE_PAGE_BYTES;
        madvise(heap + skipped, HUGE_HEAP_BYTES - HUGE_PAGE_BYTES, MADV_HUGEPAGE);
    }
    free(heap);
}
#endif

void vm_keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_TOP_PAD, 8 << 20);
#ifdef MADV_HUGEPAGE
    begin_heap_in_huge_pages();
#endif
#endif
}

gboolean vm_memory_has_room(gsize n_bytes)
{
    void *trial = mmap(NULL, n_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return trial != MAP_FAILED && munmap(trial, n_bytes) == 0;
}

gboolean vm_memory_check(gsize n_bytes, const char *purpose, GError **error)
{
    if (n_bytes < SMALL_BYTES || vm_memory_has_room(n_bytes + SPARE_BYTES))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                _("there is not enough memory %s, which takes about %.0f MB more"), purpose,
                (double)(n_bytes + SPARE_BYTES) / 1e6);
    return FALSE;
}
