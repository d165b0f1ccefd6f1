/* Imports into a project of automatic silence at 100 Hz, and what they took in a few words. */
#pragma once

#include "core/formats/import/import.h"

VmImport *test_import_read(const char *path, const VmImportRequest *request, int rate_hz,
                           double duration_s, GPtrArray *notices, GError **error);

/* `expected` has labels by samples, pitch by frames and texts by seconds, as in
 * "V0-800 20=190 21..24=200 words: 0.5-1 one; ". After "! " it has part of the one notice. */
void test_assert_import(const VmImport *import, const GPtrArray *notices, const char *expected);
