#include "tests/support/files.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>

#define MAX_OPEN_FOLDERS 8

TestFolder *test_folder_new(void)
{
    TestFolder *folder = g_new(TestFolder, 1);
    g_autofree char *path = g_dir_make_tmp("voicemark-test-XXXXXX", NULL);
    g_assert_nonnull(path);
    folder->path = realpath(path, NULL);
    folder->names = g_string_chunk_new(BUFSIZ);
    return folder;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

void test_folder_free(TestFolder *folder)
{
    g_assert_cmpint(nftw(folder->path, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS), ==,
                    0);
    g_string_chunk_free(folder->names);
    g_free(folder->path);
    g_free(folder);
}

const char *test_path(TestFolder *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder->path, name, NULL);
    return g_string_chunk_insert(folder->names, path);
}

const char *test_write(TestFolder *folder, const char *name, const char *text)
{
    const char *path = test_path(folder, name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

const char *test_read(TestFolder *folder, const char *name)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(test_path(folder, name), &text, NULL, NULL));
    return g_string_chunk_insert(folder->names, text);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

const char *test_list(TestFolder *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder->path, 0, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = g_dir_read_name(dir); name; name = g_dir_read_name(dir))
        g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    g_autofree char *list = g_strjoinv(" ", (char **)names->pdata);
    return g_string_chunk_insert(folder->names, list);
}

void test_check_contains(const char *text, const char *part, const char *file, int line,
                         const char *function)
{
    if (!text || !strstr(text, part))
        g_assertion_message_cmpstr(G_LOG_DOMAIN, file, line, function, "text contains part", text,
                                   "contains", part);
}
