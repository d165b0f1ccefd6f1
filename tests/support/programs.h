/* Other programs, run in a scratch folder and in the C locale. Each must succeed. What they print
 * is returned, and lives as long as the folder. */
#pragma once

#include "tests/support/files.h"

#include <gio/gio.h>

const char *test_run_shell(TestFolder *folder, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *test_run_praat(TestFolder *folder, const char *script);

/* For a server: on Linux it is sent that signal when this process ends, even by crashing. */
void test_end_with_this_process(GSubprocessLauncher *launcher, int signal_number);
