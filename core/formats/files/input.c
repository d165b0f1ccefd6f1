#include "core/formats/files/input.h"

#include "core/base/error.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define BYTES_PER_MB G_GINT64_CONSTANT(1048576)

static gboolean examine(const char *path, struct stat *status, GError **error)
{
    if (stat(path, status) != 0 || access(path, R_OK) != 0) {
        const int code = errno;
        g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(code), g_strerror(code));
        return FALSE;
    }
    const char *cause = NULL;
    if (S_ISDIR(status->st_mode))
        cause = _("this is a folder, not a file");
    else if (!S_ISREG(status->st_mode))
        cause = _("this is a pipe or a device; save its content to a file first");
    else if (status->st_size == 0)
        cause = _("the file is empty");
    if (cause)
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, cause);
    return !cause;
}

gboolean vm_input_check(const char *path, GError **error)
{
    struct stat status;
    return examine(path, &status, error);
}

gsize vm_input_peek(const char *path, char *head, gsize size)
{
    FILE *file = vm_input_check(path, NULL) ? fopen(path, "rbe") : NULL;
    const gsize length = file ? fread(head, 1, size - 1, file) : 0;
    head[length] = '\0';
    if (file)
        (void)fclose(file);
    return length;
}

char *vm_input_read(const char *path, int max_mb, gsize *length, GError **error)
{
    struct stat status;
    if (!examine(path, &status, error))
        return NULL;
    if (status.st_size > max_mb * BYTES_PER_MB) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("the file is over the limit of %d MB"),
                    max_mb);
        return NULL;
    }
    char *content = NULL;
    return g_file_get_contents(path, &content, length, error) ? content : NULL;
}
