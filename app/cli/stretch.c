#include "app/cli/stretch.h"

#include "core/formats/files/path.h"

#include <glib/gi18n.h>

enum {
    ARGUMENT_PROJECT,
    ARGUMENT_START,
    ARGUMENT_END,
};

gboolean vm_time_parse(const char *text, const char *what, double *time_s, GError **error)
{
    char *end = NULL;
    *time_s = g_ascii_strtod(text, &end);
    if (end != text && !*end && isfinite(*time_s) && *time_s >= 0)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                _("%s takes seconds from 0, such as 1.25, not '%s'"), what, text);
    return FALSE;
}

static gboolean check_order(VmTimes times, GError **error)
{
    if (times.start_s < times.end_s)
        return TRUE;
    g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE, _("END must be later than START"));
    return FALSE;
}

gboolean vm_times_parse(const VmCall *call, VmTimes *times, GError **error)
{
    return vm_time_parse(call->arguments[ARGUMENT_START], "START", &times->start_s, error) &&
           vm_time_parse(call->arguments[ARGUMENT_END], "END", &times->end_s, error) &&
           check_order(*times, error);
}

gboolean vm_times_parse_range(const char *text, VmTimes *times, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(text, ":", -1);
    if (g_strv_length(ends) != 2) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                    _("--range takes START:END in seconds, such as 1.5:4, not '%s'"), text);
        return FALSE;
    }
    *times = (VmTimes){0, INFINITY};
    return (!*ends[0] || vm_time_parse(ends[0], "--range: START", &times->start_s, error)) &&
           (!*ends[1] || vm_time_parse(ends[1], "--range: END", &times->end_s, error)) &&
           check_order(*times, error);
}

gboolean vm_times_find_span(const VmCall *call, VmTimes times, const VmSound *sound, VmSpan *span,
                            GError **error)
{
    const double duration_s = vm_sound_duration_s(sound);
    *span = (VmSpan){llround(fmin(times.start_s, duration_s) * sound->rate_hz),
                     llround(fmin(times.end_s, duration_s) * sound->rate_hz)};
    if (!vm_span_is_empty(*span))
        return TRUE;
    g_autofree char *name = vm_path_dup_display(call->arguments[ARGUMENT_PROJECT]);
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("%s: no sample lies between %g and %g s; the recording lasts %.3f s"), name,
                times.start_s, times.end_s, duration_s);
    return FALSE;
}
