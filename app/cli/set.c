#include "app/cli/command.h"

#include <glib/gi18n.h>

static gboolean run(const VmCall *call, GError **error)
{
    if (!call->settings[0] && !call->recording && !call->accept_changed) {
        g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE,
                            _("set needs a setting; see 'voicemark-cli set --help'"));
        return FALSE;
    }
    g_autoptr(VmDocument) document = vm_call_open_project(call, error);
    return document && vm_call_save_project(call, document, error);
}

const VmCommand vm_command_set = {
    .name = "set",
    .synopsis = "PROJECT.vmark SETTINGS",
    .summary = N_("Change a project's settings"),
    .details = N_("A setting that bears on the analysis has the stretches that nobody has checked "
                  "or edited analysed again."),
    .n_arguments = 1,
    .takes = VM_TAKES_SETTINGS,
    .run = run,
};
