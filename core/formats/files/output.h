/* A file being written, which takes the place of the old one only when it is whole.
 *
 * g_file_replace() will not do: it writes in place when the file is new or its folder is read-only.
 * Here that happens only to what cannot be replaced: a pipe, a device or standard output.
 * The first failure to write is kept for vm_output_commit(). Numbers ignore the locale.
 * A terminal gets "?" for each control character other than a tab or a line's end. */
#pragma once

#include <glib.h>

typedef struct VmOutput VmOutput;

VmOutput *vm_output_open(const char *path, GError **error);
/* Puts all on the disk, so that of several outputs none is committed unless all can be. */
gboolean vm_output_sync(VmOutput *output, GError **error);
/* Fails, naming the file, if any write did. Nothing may be written after it. */
gboolean vm_output_commit(VmOutput *output, GError **error);
/* Discards what was written, unless it was committed. */
void vm_output_free(VmOutput *output);
/* Discards every output that is not committed, as the program ends. Safe in a signal handler. */
void vm_output_remove_unfinished(void);

/* Returns FALSE once any write has failed. */
gboolean vm_output_write(VmOutput *output, const void *bytes, gsize n_bytes);
void vm_output_text(VmOutput *output, const char *text);
/* In double quotes, with those that it holds doubled. */
void vm_output_quoted(VmOutput *output, const char *text);
/* For text and integers only: printf would write a fraction as the locale does. */
void vm_output_printf(VmOutput *output, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Writes up to nine decimals, always that many. */
void vm_output_fixed(VmOutput *output, double value, int n_decimals);
/* Writes at most `n_digits` significant digits, with an exponent where that is shorter. */
void vm_output_real(VmOutput *output, double value, int n_digits);
/* The same, and ends the line. */
void vm_output_real_line(VmOutput *output, double value, int n_digits);
/* Writes as few digits as read back to exactly this number. */
void vm_output_exact(VmOutput *output, double value);
/* Writes values[n] as 32-bit floats, in the machine's byte order. */
void vm_output_floats(VmOutput *output, const double *values, int n);

/* As lseek(). */
gint64 vm_output_seek(VmOutput *output, gint64 offset, int whence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmOutput, vm_output_free)
