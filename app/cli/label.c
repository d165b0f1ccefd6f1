#include "app/cli/stretch.h"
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

static gboolean parse_label(const char *text, VmLabel *label, GError **error)
{
    for (*label = 0; *label < VM_N_LABELS; (*label)++)
        if (g_ascii_toupper(text[0]) == vm_label_letter(*label) && !text[1])
            return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("the label must be V, U or S, not '%s'"), text);
    return FALSE;
}

static gboolean apply(const VmCall *call, VmDocument *document, VmTimes times, VmLabel label,
                      GError **error)
{
    const VmSound *sound = vm_document_get_state(document)->sound;
    const double duration_s = vm_sound_duration_s(sound);
    g_autofree char *name = vm_path_dup_display(call->arguments[ARGUMENT_PROJECT]);
    VmSpan span;
    if (!vm_times_find_span(call, times, sound, &span, error))
        return FALSE;
    if (times.end_s > duration_s + END_SLACK_S)
        vm_notice(call->notices, _("%s: the label was cut at the recording's end, %.3f s"), name,
                  duration_s);
    vm_document_set_label(document, span, label);
    return TRUE;
}

static gboolean run(const VmCall *call, GError **error)
{
    VmTimes times;
    VmLabel label;
    if (!vm_times_parse(call, &times, error) ||
        !parse_label(call->arguments[ARGUMENT_LABEL], &label, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open_project(call, error);
    return document && apply(call, document, times, label, error) &&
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
