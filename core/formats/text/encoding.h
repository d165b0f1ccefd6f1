/* From the bytes of a text file, however it was saved, to UTF-8 with LF line ends. */
#pragma once

#include <glib.h>

/* Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. What is none of them is read
 * as Windows-1252, which holds Latin-1; `guessed_line` then gets the first line on which that
 * matters, and otherwise 0. Errors name no file. */
char *vm_decode_text(const char *bytes, gsize length, int *guessed_line, GError **error);
