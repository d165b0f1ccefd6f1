#include "core/formats/files/path.h"

#include "core/base/printable.h"

#include <gio/gio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define STAMP_ATTRIBUTES "unix::inode,standard::size,time::modified,time::modified-nsec"

static char *resolve_folder_of(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real_folder = realpath(folder, NULL);
    return real_folder ? g_canonicalize_filename(name, real_folder)
                       : g_canonicalize_filename(path, NULL);
}

char *vm_path_resolve(const char *path)
{
    char *real = realpath(path, NULL);
    return real ? real : resolve_folder_of(path);
}

char *vm_path_make_relative(const char *path, const char *base)
{
    g_autofree char *to = resolve_folder_of(path);
    g_autofree char *from = vm_path_resolve(base);
    gsize n_shared = 0;
    for (gsize i = 0; to[i] && to[i] == from[i]; i++)
        if (to[i] == '/')
            n_shared = i + 1;

    GString *relative = g_string_new(NULL);
    for (const char *c = from + n_shared; *c; c++)
        if (*c == '/')
            g_string_append(relative, "../");
    g_string_append(relative, to + n_shared);
    return g_string_free(relative, FALSE);
}

char *vm_path_make_absolute(const char *path, const char *base)
{
    g_autofree char *real_base = vm_path_resolve(base);
    g_autofree char *folder = g_path_get_dirname(real_base);
    return g_canonicalize_filename(path, folder);
}

gboolean vm_path_is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

char *vm_path_dup_stamp(const char *path)
{
    g_autofree char *real = realpath(path, NULL);
    g_autoptr(GFile) file = real ? g_vfs_get_file_for_path(g_vfs_get_local(), real) : NULL;
    g_autoptr(GFileInfo) info =
        file ? g_file_query_info(file, STAMP_ATTRIBUTES, G_FILE_QUERY_INFO_NONE, NULL, NULL) : NULL;
    if (!info)
        return g_strdup("");
    return g_strdup_printf(
        "%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT ".%09u",
        g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_UNIX_INODE),
        g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_STANDARD_SIZE),
        g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_TIME_MODIFIED),
        g_file_info_get_attribute_uint32(info, G_FILE_ATTRIBUTE_TIME_MODIFIED_NSEC));
}

gboolean vm_path_has_suffix(const char *path, const char *suffix)
{
    const gsize length = strlen(path);
    const gsize suffix_length = strlen(suffix);
    return length >= suffix_length &&
           g_ascii_strcasecmp(path + length - suffix_length, suffix) == 0;
}

char *vm_path_dup_stem(const char *path)
{
    char *name = g_path_get_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

char *vm_path_dup_display(const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    return vm_dup_printable(name, -1, "");
}

void vm_path_prefix_error(GError **error, const char *path)
{
    g_autofree char *shown = vm_path_dup_display(path);
    g_prefix_error(error, "%s: ", shown);
}
