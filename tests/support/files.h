/* Scratch folders. Every name that these return lives as long as its folder. */
#pragma once

#include <glib.h>

typedef struct {
    char *path;
    GStringChunk *names;
} TestFolder;

TestFolder *test_folder_new(void);
/* Removes it with all that it holds. */
void test_folder_free(TestFolder *folder);

const char *test_path(TestFolder *folder, const char *name);
/* Makes a file of that text, and returns its path. */
const char *test_write(TestFolder *folder, const char *name, const char *text);
/* The text of a file, which must exist. */
const char *test_read(TestFolder *folder, const char *name);
/* The names in the folder, hidden ones too, sorted and with a space between them. */
const char *test_list(TestFolder *folder);

#define test_assert_contains(text, part)                                                           \
    test_check_contains(text, part, __FILE__, __LINE__, G_STRFUNC)
void test_check_contains(const char *text, const char *part, const char *file, int line,
                         const char *function);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestFolder, test_folder_free)
