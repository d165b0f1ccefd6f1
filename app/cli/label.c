#include "app/cli/command.h"
#include "core/formats/files/path.h"

#include <glib/gi18n.h>

/* Times that were rounded for display may overshoot the end by this much without a notice. */
#define END_SLACK_S 0.001

enum {
    ARGUMENT_PROJECT,
    ARGUMENT_START,
    ARGUMENT_END,
    ARGUMENT_LABEL,
    N_ARGUMENTS,
};

typedef struct {
    double start_s;
    double end_s;
    VmLabel label;
} Request;

static gboolean parse_time(const char *text, const char *what, double *time_s, GError **error)
{
    char *end = NULL;
    *time_s = g_ascii_strtod(text, &end);
    if (end != text && !*end && isfinite(*time_s) && *time_s >= 0)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                _("%s takes seconds from 0, such as 1.25, not '%s'"), what, text);
    return FALSE;
}

static gboolean parse_label(const char *text, VmLabel *label, GError **error)
{
    for (*label = 0; *label < VM_N_LABELS; (*label)++)
        if (g_ascii_toupper(text[0]) == vm_label_letter(*label) && !text[1])
            return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("the label must be V, U or S, not '%s'"), text);
    return FALSE;
}

static gboolean parse_request(char **arguments, Request *request, GError **error)
{
    if (!parse_time(arguments[ARGUMENT_START], "START", &request->start_s, error) ||
        !parse_time(arguments[ARGUMENT_END], "END", &request->end_s, error) ||
        !parse_label(arguments[ARGUMENT_LABEL], &request->label, error))
        return FALSE;
    if (request->start_s < request->end_s)
        return TRUE;
    g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE, _("END must be later than START"));
    return FALSE;
}

static gboolean apply(const VmCall *call, VmDocument *document, Request request, GError **error)
{
    const VmSound *sound = vm_document_get_state(document)->sound;
    const double duration_s = vm_sound_duration_s(sound);
    const VmSpan span = {llround(fmin(request.start_s, duration_s) * sound->rate_hz),
                         llround(fmin(request.end_s, duration_s) * sound->rate_hz)};
    g_autofree char *name = vm_path_dup_display(call->arguments[ARGUMENT_PROJECT]);
    if (vm_span_is_empty(span)) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("%s: no sample lies between %g and %g s; the recording lasts %.3f s"), name,
                    request.start_s, request.end_s, duration_s);
        return FALSE;
    }
    if (request.end_s > duration_s + END_SLACK_S)
        vm_notice(call->notices, _("%s: the label was cut at the recording's end, %.3f s"), name,
                  duration_s);
    vm_document_set_label(document, span, request.label);
    return TRUE;
}

static gboolean run(const VmCall *call, GError **error)
{
    Request request;
    if (!parse_request(call->arguments, &request, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open_project(call, error);
    return document && apply(call, document, request, error) &&
           vm_call_save_project(call, document, error);
}

const VmCommand vm_command_label = {
    .name = "label",
    .synopsis = "PROJECT.vmark START END V|U|S",
    .summary = N_("Mark a stretch of a project as voiced, unvoiced or silent"),
    .details = N_("START and END are seconds. The stretch counts as edited, so no later analysis "
                  "changes it."),
    .n_arguments = N_ARGUMENTS,
    .run = run,
};
