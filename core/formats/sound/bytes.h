/* A file open for reading, looked at through a small window. Nothing here can read outside it. */
#pragma once

#include "core/base/span.h"

/* The most that one call of vm_bytes_peek() can show. */
#define VM_BYTES_WINDOW 65536

typedef struct VmBytes VmBytes;

/* Fails as vm_input_check() does. */
VmBytes *vm_bytes_open(const char *path, GError **error);
void vm_bytes_free(VmBytes *bytes);

const char *vm_bytes_get_path(const VmBytes *bytes);
int vm_bytes_get_fd(const VmBytes *bytes);
gint64 vm_bytes_get_size(const VmBytes *bytes);

/* Copies up to n bytes, and returns how many there were. */
gint64 vm_bytes_copy(VmBytes *bytes, gint64 offset, gint64 n, void *out);
/* n bytes, with zeros for what lies outside the file. They last until the next call. */
const guint8 *vm_bytes_peek(VmBytes *bytes, gint64 offset, int n);
/* An unsigned number of up to 8 bytes, with the highest first or last. */
guint64 vm_bytes_big(VmBytes *bytes, gint64 offset, int n);
guint64 vm_bytes_little(VmBytes *bytes, gint64 offset, int n);
gboolean vm_bytes_match(VmBytes *bytes, gint64 offset, const char *text);
gboolean vm_bytes_are_zero(VmBytes *bytes, VmSpan range);
/* Where n bytes first occur within `range`; else its end. */
gint64 vm_bytes_find(VmBytes *bytes, VmSpan range, const void *wanted, int n);

/* Fails if the system has refused any read so far. */
gboolean vm_bytes_check(const VmBytes *bytes, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmBytes, vm_bytes_free)
