#include "core/formats/text/clock.h"

#include "core/formats/text/cells.h"

#include <string.h>

#define DIGITS "0123456789"
#define MAX_FIELD_DIGITS 6
#define MAX_FIELDS 4

VmTime vm_parse_time(const char *text)
{
    const VmTime none = {VM_TIME_NONE, 0, 0};
    VmTime time = {VM_TIME_NUMBER, 0, 0};
    if (!strchr(text, ':'))
        return vm_parse_number(text, &time.value) ? time : none;

    const double sign = *text == '-' ? -1 : 1;
    text += sign < 0;
    for (int n_fields = 1; n_fields <= MAX_FIELDS; n_fields++) {
        const gsize n_digits = strspn(text, DIGITS);
        const gboolean is_last = text[n_digits] != ':';
        double field = g_ascii_strtod(text, NULL);
        if (n_digits == 0 || n_digits > MAX_FIELD_DIGITS ||
            (is_last && (strpbrk(text, "eE") || !vm_parse_number(text, &field))))
            return none;
        if (n_fields == MAX_FIELDS)
            return is_last ? (VmTime){VM_TIME_TIMECODE, sign * time.value, sign * field} : none;
        /* Rounding may bring the seconds to 60. */
        if (n_fields > 1 && field > 60)
            return none;
        time.value = 60 * time.value + field;
        if (is_last)
            break;
        text += n_digits + 1;
    }
    return (VmTime){VM_TIME_CLOCK, sign * time.value, 0};
}
