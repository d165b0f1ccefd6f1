#include "app/cli/stretch.h"

#include <glib/gi18n.h>

static gboolean run(const VmCall *call, GError **error)
{
    VmTimes times;
    VmSpan span;
    if (!vm_times_parse(call, &times, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open_project(call, error);
    if (!document ||
        !vm_times_find_span(call, times, vm_document_get_state(document)->sound, &span, error))
        return FALSE;
    vm_document_uncheck(document, span);
    return vm_call_save_project(call, document, error);
}

const VmCommand vm_command_uncheck = {
    .name = "uncheck",
    .synopsis = "PROJECT.vmark START END",
    .summary = N_("Make the checked parts of a stretch automatic again"),
    .details = N_("START and END are seconds. The stretch's doubts reopen, and a later analysis "
                  "may change it. What is edited stays edited."),
    .n_arguments = 3,
    .run = run,
};
