/* Documents on recordings that the tests make. Paths are in the test's own temporary folder, so
 * call g_test_init() with G_TEST_OPTION_ISOLATE_DIRS. */
#pragma once

#include "core/document/document.h"
#include "tests/support/signals.h"

char *test_document_path(const char *name);

/* Writes `sound` as recording.wav and opens it, with settings written as "order 20 …". */
VmDocument *test_document_new(const VmSound *sound, const char *settings);
/* Likewise for test_phrase_new(). */
VmDocument *test_document_new_phrase(int rate_hz, const char *settings);

/* Runs the main loop until nothing is left to render. */
void test_document_settle(VmDocument *document);
