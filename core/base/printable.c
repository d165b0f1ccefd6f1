#include "core/base/printable.h"

#include <string.h>

char *vm_dup_printable(const char *bytes, gssize length, const char *kept)
{
    const char *end = bytes + (length < 0 ? strlen(bytes) : (gsize)length);
    GString *text = g_string_sized_new(end - bytes);
    for (const char *c = bytes; c < end;) {
        const gunichar character = g_utf8_get_char_validated(c, end - c);
        const gboolean is_valid = g_unichar_validate(character);
        const gboolean is_shown =
            is_valid && (!g_unichar_iscntrl(character) || (*c && strchr(kept, *c)));
        g_string_append_unichar(text, is_shown ? character : '?');
        c = is_valid ? g_utf8_next_char(c) : c + 1;
    }
    return g_string_free(text, FALSE);
}
