#include "tests/fuzz/input.h"

#include <string.h>
#include <unistd.h>

const char *fuzz_store(const uint8_t *data, size_t size)
{
    static int fd = -1;
    static char *path;
    if (fd < 0)
        fd = g_file_open_tmp("input-XXXXXX", &path, NULL);
    if (pwrite(fd, data, size, 0) != (ssize_t)size || ftruncate(fd, (off_t)size) != 0)
        g_error("cannot store the input");
    return path;
}

void fuzz_check_message(const char *message)
{
    g_assert_true(g_utf8_validate(message, -1, NULL));
    g_assert_null(strchr(message, '\n'));
}
