/* Unkind conditions for code that writes files. */
#pragma once

#include "tests/support/files.h"

/* While on, no file grows past a few hundred bytes, as if the disk were full. */
void test_set_disk_full(gboolean full);

/* While on, the folder cannot be written to, even by a test that runs as root. */
void test_set_read_only(TestFolder *folder, gboolean read_only);

/* Builds a German locale in the folder, and switches this process and those that it starts to it,
 * so that printf writes a decimal comma. */
void test_use_decimal_comma(TestFolder *folder);
