#include "core/base/shortage.h"

#include "core/base/memory.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define SIGNAL_STACK_BYTES (128 << 10)
#define RESERVE_BYTES (8 << 20)
/* A crash with less than this left is put down to the shortage. A thread's stack takes half. */
#define SCANT_BYTES (16 << 20)

static struct {
    char *line;
    VmLastActFunc last_act;
    void *reserve;
    atomic_bool ending;
} watch;

G_NORETURN static void end_program(void)
{
    if (atomic_exchange(&watch.ending, TRUE))
        for (;;)
            pause(); /* Another thread ran out first. */
    if (watch.reserve != MAP_FAILED)
        munmap(watch.reserve, RESERVE_BYTES);
    watch.last_act();
    G_GNUC_UNUSED const gssize n_written = write(STDERR_FILENO, watch.line, strlen(watch.line));
    _exit(EXIT_FAILURE);
}

static gboolean is_short(void)
{
    return watch.ending || !vm_memory_has_room(SCANT_BYTES);
}

static void on_glib_error(const char *domain, GLogLevelFlags level, const char *message,
                          gpointer data)
{
    if (strstr(message, "failed to allocate") || is_short())
        end_program();
    g_log_default_handler(domain, level, message, data);
}

static void on_crash(int number)
{
    if (is_short())
        end_program();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void spare_addresses(void)
{
#ifdef __GLIBC__
    /* Each thread's own arena would take 64 MB of the addresses that are allowed. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
#endif
}

static void free_signal_stack(gpointer stack)
{
    sigaltstack(&(stack_t){.ss_size = SIGNAL_STACK_BYTES, .ss_flags = SS_DISABLE}, NULL);
    g_free(stack);
}

/* With no memory even for its complaint, GLib complains of that until the thread's stack is full.
 */
void vm_shortage_watch_thread(void)
{
    static GPrivate signal_stack = G_PRIVATE_INIT(free_signal_stack);
    stack_t old;
    if (!watch.line || sigaltstack(NULL, &old) != 0 || !(old.ss_flags & SS_DISABLE))
        return;
    void *stack = g_try_malloc(SIGNAL_STACK_BYTES);
    if (!stack)
        end_program();
    g_private_set(&signal_stack, stack);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = SIGNAL_STACK_BYTES}, NULL);
}

void vm_shortage_watch(const char *program, const char *message, VmLastActFunc last_act)
{
    spare_addresses();
    watch.line = g_strdup_printf("%s: %s\n", program, message);
    watch.last_act = last_act;
    watch.reserve =
        mmap(NULL, RESERVE_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL | G_LOG_FLAG_RECURSION,
                      on_glib_error, NULL);

    vm_shortage_watch_thread();
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK};
    static const int crashes[] = {SIGABRT, SIGBUS, SIGSEGV, SIGTRAP};
    for (gsize i = 0; i < G_N_ELEMENTS(crashes); i++) {
        struct sigaction old;
        /* A sanitizer's own handler stays. */
        if (sigaction(crashes[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(crashes[i], &action, NULL);
    }
}

void vm_shortage_require(size_t n_bytes)
{
    if (watch.line && !vm_memory_has_room(n_bytes))
        end_program();
}
