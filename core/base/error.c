#include "core/base/error.h"

GQuark vm_error_quark(void)
{
    return g_quark_from_static_string("voicemark-error");
}

void vm_notice(GPtrArray *notices, const char *format, ...)
{
    if (!notices)
        return;
    va_list args;
    va_start(args, format);
    g_ptr_array_add(notices, g_strdup_vprintf(format, args));
    va_end(args);
}
