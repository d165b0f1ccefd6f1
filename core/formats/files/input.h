/* What every reader checks first. These errors give the cause and leave the name to the caller. */
#pragma once

#include <glib.h>

/* Fails unless `path` is an ordinary file, readable and not empty. What the system refuses is an
 * error of G_IO_ERROR. */
gboolean vm_input_check(const char *path, GError **error);

/* Puts the file's first bytes and a zero in head[size], and returns how many: 0 if it fails. */
gsize vm_input_peek(const char *path, char *head, gsize size);

/* The whole file, with a zero after its `length` bytes. One over `max_mb` is refused unread. */
char *vm_input_read(const char *path, int max_mb, gsize *length, GError **error);
