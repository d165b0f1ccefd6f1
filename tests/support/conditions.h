/* Unkind conditions for code that writes files or needs memory. */
#pragma once

#include "tests/support/files.h"

/* While on, no file grows past a few hundred bytes, as if the disk were full. */
void test_set_disk_full(gboolean full);

/* While on, the folder cannot be written to, even by a test that runs as root. */
void test_set_read_only(TestFolder *folder, gboolean read_only);

/* Builds a German locale in the folder, and switches this process and those that it starts to it,
 * so that printf writes a decimal comma. */
void test_use_decimal_comma(TestFolder *folder);

/* Skips the test, and returns TRUE, on other systems than Linux and under AddressSanitizer. */
gboolean test_skip_unless_memory_can_be_limited(void);
/* Lets this process grow by that much and no more. 0 lifts the limit. */
void test_set_spare_memory_mb(int n_mb);
