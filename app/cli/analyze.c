#include "app/cli/command.h"
#include "core/formats/files/input.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

static gboolean run(const VmCall *call, GError **error)
{
    if (!vm_call_check_output(call, error))
        return FALSE;
    /* With its two names swapped, the command would put a project over a recording. */
    if (!call->force && vm_input_check(call->output, NULL))
        return vm_refuse_file(error, call->output,
                              _("this file exists already; --force replaces it"));
    if (vm_sound_file_check_name(call->output, NULL))
        return vm_refuse_file(error, call->output,
                              _("this is the name of a sound file; `analyze` writes a project, and "
                                "`render` writes sound"));
    g_autoptr(VmDocument) document = vm_call_open(call, VM_OPEN_TO_AMEND, 1, error);
    return document && vm_snapshot_save(vm_document_get_state(document), call->output, error);
}

static const char *get_suffix(const VmCall *call, GError **error)
{
    return VM_PROJECT_SUFFIX;
}

const VmCommand vm_command_analyze = {
    .name = "analyze",
    .synopsis = "INPUT -o PROJECT.vmark [SETTINGS]",
    .summary = N_("Find a recording's labels and pitch, and save them as a project"),
    .details = N_("The project refers to the recording by a relative path, so keep the two "
                  "together. If INPUT is a project, its corrections are kept."),
    .n_arguments = 1,
    .takes = VM_TAKES_OUTPUT | VM_TAKES_SETTINGS | VM_TAKES_MANY,
    .run = run,
    .get_suffix = get_suffix,
};
