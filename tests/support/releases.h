/* The projects that released versions saved, which are kept in tests/document/version-N. */
#pragma once

#include "core/document/document.h"

/* It must open as it was saved, with no notice. */
VmDocument *test_release_open(const char *path);
/* The path of a file in the folder of that version; not to be freed. */
const char *test_release_path(int version, const char *name);

/* `pairs` is written as "order 20 …". */
void test_assert_settings(const VmProject *project, const char *pairs);
/* Each stretch is its label, the first letter of its state and its end, as in "Sa500 Ve780 ". */
void test_assert_labels(const VmProject *project, const char *stretches);
/* Saves it in another folder, and checks that all is there when that is opened. */
void test_assert_saved_whole(VmDocument *document);
