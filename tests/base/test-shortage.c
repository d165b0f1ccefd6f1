#include "core/base/shortage.h"
#include "core/formats/files/output.h"
#include "tests/support/conditions.h"

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    const char *name;
    void (*mishap)(void);
    int signal; /* that ends the program; 0 if it is to explain itself */
} Case;

static gpointer ask_too_much(gpointer data)
{
    return g_malloc(G_MAXINT32);
}

static void run_out(void)
{
    g_free(ask_too_much(NULL));
}

static void run_out_on_a_thread(void)
{
    g_thread_join(g_thread_new("greedy", ask_too_much, NULL));
}

/* Until not even GLib's message about it can be made. */
static gpointer use_every_byte(gpointer data)
{
    vm_shortage_watch_thread();
    test_set_spare_memory_mb(1);
    GSList *held = NULL;
    for (gsize n_bytes = 1024; n_bytes >= sizeof *held; n_bytes -= sizeof(gpointer))
        for (GSList *link; (link = g_try_malloc(n_bytes)); held = link)
            link->next = held;
    held->data = g_malloc(sizeof *held);
    return held;
}

static void run_dry(void)
{
    g_thread_join(g_thread_new("greedy", use_every_byte, NULL));
}

static void crash(void)
{
    (void)raise(SIGSEGV);
}

static void crash_for_want_of_memory(void)
{
    test_set_spare_memory_mb(1);
    crash();
}

static void require_too_much(void)
{
    vm_shortage_require(G_MAXINT32);
}

static void suffer(const Case *c, TestFolder *folder)
{
    g_assert_nonnull(freopen(test_path(folder, "said"), "w", stderr));
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    vm_shortage_watch("program", "no memory", vm_output_remove_unfinished);
    vm_output_text(vm_output_open(test_path(folder, "a"), NULL), "new");
    test_set_spare_memory_mb(100);
    c->mishap();
    _exit(0);
}

static void test_ending(gconstpointer data)
{
    if (test_skip_unless_memory_can_be_limited())
        return;
    const Case *c = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    test_write(folder, "a", "old");
    const pid_t child = fork();
    if (child == 0)
        suffer(c, folder);
    int status = 0;
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_cmpstr(test_read(folder, "a"), ==, "old");
    g_assert_cmpint(WIFSIGNALED(status) ? WTERMSIG(status) : 0, ==, c->signal);
    g_assert_cmpstr(test_read(folder, "said"), ==, c->signal ? "" : "program: no memory\n");
    if (!c->signal) {
        g_assert_cmpint(WEXITSTATUS(status), ==, 1);
        g_assert_cmpstr(test_list(folder), ==, "a said");
    }
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"/shortage/allocation", run_out, 0},
        {"/shortage/on-a-thread", run_out_on_a_thread, 0},
        {"/shortage/every-byte", run_dry, 0},
        {"/shortage/required", require_too_much, 0},
        {"/shortage/crash-for-want-of-memory", crash_for_want_of_memory, 0},
        {"/shortage/other-crash-is-not-disguised", crash, SIGSEGV},
    };
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].name, &cases[i], test_ending);
    return g_test_run();
}
