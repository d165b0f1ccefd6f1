#include "tests/support/conditions.h"

#include <dlfcn.h>
#include <locale.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define FULL_AT_BYTES 256
#define SIZES_PATH "/proc/self/statm" /* begins with the pages that are mapped */
#define NOBODY 65534

void test_set_disk_full(gboolean full)
{
    struct rlimit limit;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &limit), ==, 0);
    limit.rlim_cur = full ? FULL_AT_BYTES : limit.rlim_max;
    (void)signal(SIGXFSZ, full ? SIG_IGN : SIG_DFL);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);
}

void test_set_read_only(TestFolder *folder, gboolean read_only)
{
    g_assert_cmpint(seteuid(getuid()), ==, 0);
    g_assert_cmpint(chmod(folder->path, read_only ? 0555 : 0700), ==, 0);
    if (read_only && geteuid() == 0)
        g_assert_cmpint(seteuid(NOBODY), ==, 0);
}

void test_use_decimal_comma(TestFolder *folder)
{
    const char *const argv[] = {
        "localedef", "-i", "de_DE", "-f", "ISO-8859-1", test_path(folder, "de_DE"), NULL};
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_setenv("LOCPATH", folder->path, TRUE);
    g_unsetenv("LC_ALL");
    g_setenv("LC_NUMERIC", "de_DE", TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, ""));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
}

gboolean test_skip_unless_memory_can_be_limited(void)
{
    if (g_file_test(SIZES_PATH, G_FILE_TEST_EXISTS) && !dlsym(RTLD_DEFAULT, "__asan_init"))
        return FALSE;
    g_test_skip("the address space cannot be limited here");
    return TRUE;
}

void test_set_spare_memory_mb(int n_mb)
{
    struct rlimit limit;
    g_assert_cmpint(getrlimit(RLIMIT_AS, &limit), ==, 0);
    limit.rlim_cur = limit.rlim_max;
    if (n_mb > 0) {
        g_autofree char *sizes = NULL;
        g_assert_true(g_file_get_contents(SIZES_PATH, &sizes, NULL, NULL));
        limit.rlim_cur = g_ascii_strtoull(sizes, NULL, 10) * getpagesize() + ((rlim_t)n_mb << 20);
    }
    g_assert_cmpint(setrlimit(RLIMIT_AS, &limit), ==, 0);
}
