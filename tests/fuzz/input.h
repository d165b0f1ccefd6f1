/* What the fuzz targets share. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* libFuzzer calls this. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The name of a file in memory that now holds the data. */
const char *fuzz_store(const uint8_t *data, size_t size);
/* Asserts that a message is one line of UTF-8. */
void fuzz_check_message(const char *message);
