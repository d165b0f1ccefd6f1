/* File names: where they really lead, and how they are shown. */
#pragma once

#include <glib.h>

/* The absolute name with all links followed, also of a file that does not exist yet. */
char *vm_path_resolve(const char *path);

/* The way to `path` from the folder that really holds the file `base`, and back again. A link at
 * the end of `path` is not followed, so that it can move together with `base`. */
char *vm_path_make_relative(const char *path, const char *base);
char *vm_path_make_absolute(const char *path, const char *base);

/* Whether both exist and are one file, under whatever names. */
gboolean vm_path_is_same_file(const char *a, const char *b);

/* Text that changes whenever the file is written or replaced; empty if there is no such file. */
char *vm_path_dup_stamp(const char *path);

/* Whether the name ends with `suffix`, in any case. */
gboolean vm_path_has_suffix(const char *path, const char *suffix);

/* The last part of the name, without its suffix. */
char *vm_path_dup_stem(const char *path);

/* The name as one line of valid UTF-8. */
char *vm_path_dup_display(const char *path);
/* Puts the name, shown so, before the message of an error that is set. */
void vm_path_prefix_error(GError **error, const char *path);
