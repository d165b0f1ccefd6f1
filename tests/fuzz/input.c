#include "tests/fuzz/input.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

const char *fuzz_store(const uint8_t *data, size_t size)
{
    static int fd = -1;
    static char path[32];
    if (fd < 0) {
        fd = memfd_create("input", 0);
        g_snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    }
    if (ftruncate(fd, 0) != 0 || pwrite(fd, data, size, 0) != (ssize_t)size)
        g_error("cannot store the input");
    return path;
}

void fuzz_check_message(const char *message)
{
    g_assert_true(g_utf8_validate(message, -1, NULL));
    g_assert_null(strchr(message, '\n'));
}
