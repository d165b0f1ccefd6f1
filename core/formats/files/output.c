#include "core/formats/files/output.h"

#include "core/base/printable.h"
#include "core/formats/files/path.h"
#include "core/settings/curve.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BUFFER_BYTES 65536
#define MAX_SHORT_BYTES 32 /* up to which locking the stream costs more than the copy */
#define MAX_UNFINISHED 64
#define MAX_FIXED_UNITS 1e18 /* fits a guint64 */

struct VmOutput {
    char *path;         /* as the user gave it */
    char *target;       /* where that leads */
    char *temporary;    /* NULL when writing in place, and once renamed */
    gboolean is_listed; /* among the unfinished */
    FILE *stream;
    int failure; /* the first errno */
    gboolean is_terminal;
    char buffer[BUFFER_BYTES];
};

/* The temporary files that exist, where a program that is ending can find them with no lock. */
static char *_Atomic unfinished[MAX_UNFINISHED];

static gboolean replace_unfinished(char *old, char *new)
{
    for (gsize i = 0; i < G_N_ELEMENTS(unfinished); i++)
        if (atomic_compare_exchange_strong(&unfinished[i], &(char *){old}, new))
            return TRUE;
    return FALSE;
}

/* A name that is no longer listed may be in the hands of vm_output_remove_unfinished(). */
static void forget_temporary(VmOutput *output)
{
    char *name = g_steal_pointer(&output->temporary);
    if (!output->is_listed || replace_unfinished(name, NULL))
        g_free(name);
}

void vm_output_remove_unfinished(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(unfinished); i++) {
        const char *name = atomic_exchange(&unfinished[i], NULL);
        if (name)
            unlink(name);
    }
}

static gboolean note(VmOutput *output, gboolean succeeded)
{
    if (!succeeded && !output->failure)
        output->failure = errno ? errno : EIO;
    return !output->failure;
}

static gboolean report(const VmOutput *output, GError **error)
{
    if (!output->failure)
        return TRUE;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(output->failure), _("cannot write: %s"),
                g_strerror(output->failure));
    vm_path_prefix_error(error, output->path);
    return FALSE;
}

static gboolean is_standard_output(const struct stat *file)
{
    struct stat out;
    return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file->st_dev &&
           out.st_ino == file->st_ino;
}

/* A link that leads nowhere is not replaced. */
static gboolean is_free_name(const char *path)
{
    struct stat link;
    return *path && !g_str_has_suffix(path, "/") && lstat(path, &link) != 0;
}

static int open_temporary(VmOutput *output)
{
    output->target = vm_path_resolve(output->path);
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *name = g_build_filename(folder, ".voicemark-XXXXXX", NULL);
    const int fd = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    if (note(output, fd >= 0)) {
        output->temporary = g_steal_pointer(&name);
        output->is_listed = replace_unfinished(NULL, output->temporary);
    }
    return fd;
}

static int open_descriptor(VmOutput *output)
{
    struct stat old;
    if (stat(output->path, &old) != 0)
        return errno == ENOENT && is_free_name(output->path) ? open_temporary(output) : -1;
    if (is_standard_output(&old))
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (!S_ISREG(old.st_mode))
        return open(output->path, O_WRONLY | O_CLOEXEC);
    if (access(output->path, W_OK) != 0)
        return -1;
    const int fd = open_temporary(output);
    if (fd >= 0)
        (void)fchmod(fd, old.st_mode & ACCESSPERMS); /* Some file systems have no modes. */
    return fd;
}

VmOutput *vm_output_open(const char *path, GError **error)
{
    g_autoptr(VmOutput) output = g_new0(VmOutput, 1);
    output->path = g_strdup(path);
    const int fd = open_descriptor(output);
    if (note(output, fd >= 0)) {
        output->is_terminal = isatty(fd);
        output->stream = fdopen(fd, "w");
        if (note(output, output->stream != NULL))
            (void)setvbuf(output->stream, output->buffer, _IOFBF, sizeof output->buffer);
        else
            close(fd);
    }
    return report(output, error) ? g_steal_pointer(&output) : NULL;
}

gboolean vm_output_sync(VmOutput *output, GError **error)
{
    if (note(output, fflush(output->stream) == 0) && output->temporary)
        note(output, fsync(fileno(output->stream)) == 0 || errno == EINVAL);
    return report(output, error);
}

/* Until then a power cut may undo the rename. A folder that cannot be read, or whose file system
 * does not sync folders, is no reason to call the file unwritten. */
static void sync_folder(VmOutput *output)
{
    g_autofree char *folder = g_path_get_dirname(output->target);
    const int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd < 0)
        return;
    note(output, fsync(fd) == 0 || (errno != EIO && errno != ENOSPC && errno != EDQUOT));
    close(fd);
}

gboolean vm_output_commit(VmOutput *output, GError **error)
{
    vm_output_sync(output, NULL);
    if (note(output, fclose(g_steal_pointer(&output->stream)) == 0) && output->temporary &&
        note(output, rename(output->temporary, output->target) == 0)) {
        forget_temporary(output);
        sync_folder(output);
    }
    return report(output, error);
}

void vm_output_free(VmOutput *output)
{
    if (output->stream)
        (void)fclose(output->stream);
    if (output->temporary) {
        unlink(output->temporary);
        forget_temporary(output);
    }
    g_free(output->target);
    g_free(output->path);
    g_free(output);
}

gboolean vm_output_write(VmOutput *output, const void *bytes, gsize n_bytes)
{
    if (output->failure)
        return FALSE;
    FILE *const stream = output->stream;
    if (output->is_terminal) {
        g_autofree char *shown = vm_dup_printable(bytes, (gssize)n_bytes, "\t\n");
        return note(output, fputs(shown, stream) != EOF);
    }
    if (n_bytes > MAX_SHORT_BYTES)
        return note(output, fwrite(bytes, 1, n_bytes, stream) == n_bytes);
    for (gsize i = 0; i < n_bytes; i++)
        if (putc_unlocked(((const guchar *)bytes)[i], stream) == EOF)
            return note(output, FALSE);
    return TRUE;
}

void vm_output_text(VmOutput *output, const char *text)
{
    vm_output_write(output, text, strlen(text));
}

void vm_output_quoted(VmOutput *output, const char *text)
{
    vm_output_text(output, "\"");
    for (const char *quote; (quote = strchr(text, '"')); text = quote + 1) {
        vm_output_write(output, text, quote + 1 - text);
        vm_output_text(output, "\"");
    }
    vm_output_text(output, text);
    vm_output_text(output, "\"");
}

void vm_output_printf(VmOutput *output, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    vm_output_text(output, text);
}

/* By hand, as an hour's parameters are tens of millions of numbers. */
void vm_output_fixed(VmOutput *output, double value, int n_decimals)
{
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    g_assert(n_decimals >= 0 && n_decimals < (int)G_N_ELEMENTS(scales));
    const double rounded = rint(fabs(value) * scales[n_decimals]);
    if (!(rounded < MAX_FIXED_UNITS)) {
        vm_output_real(output, value, DBL_DIG);
        return;
    }
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    char *const end = text + sizeof text;
    char *start = end;
    guint64 units = (guint64)rounded;
    for (int place = 1; units > 0 || place <= n_decimals + 1; place++, units /= 10) {
        *--start = (char)('0' + units % 10);
        if (place == n_decimals)
            *--start = '.';
    }
    if (value < 0 && rounded > 0)
        *--start = '-';
    vm_output_write(output, start, end - start);
}

void vm_output_real(VmOutput *output, double value, int n_digits)
{
    char format[sizeof "%.17g"];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%dg", n_digits);
    vm_output_text(output, g_ascii_formatd(text, sizeof text, format, value));
}

void vm_output_real_line(VmOutput *output, double value, int n_digits)
{
    vm_output_real(output, value, n_digits);
    vm_output_text(output, "\n");
}

void vm_output_exact(VmOutput *output, double value)
{
    g_autofree char *text = vm_number_to_string(value);
    vm_output_text(output, text);
}

void vm_output_floats(VmOutput *output, const double *values, int n)
{
    for (int i = 0; i < n; i++)
        vm_output_write(output, &(float){(float)values[i]}, sizeof(float));
}

gint64 vm_output_seek(VmOutput *output, gint64 offset, int whence)
{
    return note(output, fseeko(output->stream, offset, whence) == 0) ? ftello(output->stream) : -1;
}
