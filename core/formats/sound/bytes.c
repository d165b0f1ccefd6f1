#include "core/formats/sound/bytes.h"

#include "core/formats/files/input.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct VmBytes {
    char *path;
    int fd;
    gint64 size;
    int failure; /* an errno */
    VmSpan shown;
    guint8 window[VM_BYTES_WINDOW];
};

VmBytes *vm_bytes_open(const char *path, GError **error)
{
    if (!vm_input_check(path, error))
        return NULL;
    g_autoptr(VmBytes) bytes = g_new0(VmBytes, 1);
    bytes->path = g_strdup(path);
    bytes->fd = open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (bytes->fd >= 0 && fstat(bytes->fd, &status) == 0)
        bytes->size = status.st_size;
    else
        bytes->failure = errno;
    return vm_bytes_check(bytes, error) ? g_steal_pointer(&bytes) : NULL;
}

void vm_bytes_free(VmBytes *bytes)
{
    if (bytes->fd >= 0)
        close(bytes->fd);
    g_free(bytes->path);
    g_free(bytes);
}

const char *vm_bytes_get_path(const VmBytes *bytes)
{
    return bytes->path;
}

int vm_bytes_get_fd(const VmBytes *bytes)
{
    return bytes->fd;
}

gint64 vm_bytes_get_size(const VmBytes *bytes)
{
    return bytes->size;
}

gint64 vm_bytes_copy(VmBytes *bytes, gint64 offset, gint64 n, void *out)
{
    const gint64 wanted = offset < 0 ? 0 : MIN(n, bytes->size - offset);
    gint64 done = 0;
    while (done < wanted && !bytes->failure) {
        const gssize got = pread(bytes->fd, (char *)out + done, wanted - done, offset + done);
        if (got == 0)
            break;
        if (got > 0)
            done += got;
        else if (errno != EINTR)
            bytes->failure = errno;
    }
    return done;
}

const guint8 *vm_bytes_peek(VmBytes *bytes, gint64 offset, int n)
{
    g_assert(n >= 0 && n <= VM_BYTES_WINDOW);
    if (offset < bytes->shown.start || offset + n > bytes->shown.end) {
        const gint64 got = vm_bytes_copy(bytes, offset, VM_BYTES_WINDOW, bytes->window);
        memset(bytes->window + got, 0, VM_BYTES_WINDOW - got);
        bytes->shown = (VmSpan){offset, offset < 0 ? offset : offset + VM_BYTES_WINDOW};
    }
    return bytes->window + (offset - bytes->shown.start);
}

guint64 vm_bytes_big(VmBytes *bytes, gint64 offset, int n)
{
    const guint8 *digits = vm_bytes_peek(bytes, offset, n);
    guint64 number = 0;
    for (int i = 0; i < n; i++)
        number = number << CHAR_BIT | digits[i];
    return number;
}

guint64 vm_bytes_little(VmBytes *bytes, gint64 offset, int n)
{
    const guint8 *digits = vm_bytes_peek(bytes, offset, n);
    guint64 number = 0;
    for (int i = n - 1; i >= 0; i--)
        number = number << CHAR_BIT | digits[i];
    return number;
}

gboolean vm_bytes_match(VmBytes *bytes, gint64 offset, const char *text)
{
    const int n = (int)strlen(text);
    return memcmp(vm_bytes_peek(bytes, offset, n), text, n) == 0;
}

gboolean vm_bytes_are_zero(VmBytes *bytes, VmSpan range)
{
    for (gint64 at = range.start; at < range.end; at++)
        if (*vm_bytes_peek(bytes, at, 1))
            return FALSE;
    return TRUE;
}

gint64 vm_bytes_find(VmBytes *bytes, VmSpan range, const void *wanted, int n)
{
    for (gint64 at = range.start; at + n <= range.end; at += VM_BYTES_WINDOW - n) {
        const int length = (int)MIN(range.end - at, VM_BYTES_WINDOW);
        const guint8 *window = vm_bytes_peek(bytes, at, length);
        const guint8 *found = memmem(window, length, wanted, n);
        if (found)
            return at + (found - window);
    }
    return range.end;
}

gboolean vm_bytes_check(const VmBytes *bytes, GError **error)
{
    if (bytes->failure)
        g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(bytes->failure),
                            g_strerror(bytes->failure));
    return !bytes->failure;
}
