/* Text that a terminal shows, and does not obey. */
#pragma once

#include <glib.h>

/* A copy with "?" for each control character other than those `kept`, and for each byte that is not
 * UTF-8. A `length` of −1 is up to the zero. */
char *vm_dup_printable(const char *bytes, gssize length, const char *kept);
