#include "app/cli/command.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

#define OPENING_SHARE 0.5

static gboolean run(const VmCall *call, GError **error)
{
    if (!vm_call_check_output(call, error) || !vm_sound_file_check_name(call->output, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open(call, OPENING_SHARE, error);
    const VmJob rest = vm_job_part(&call->job, OPENING_SHARE, 1);
    return document && vm_snapshot_export_sound(vm_document_get_state(document), call->output,
                                                call->notices, &rest, error);
}

static const char *get_suffix(const VmCall *call, GError **error)
{
    return ".wav";
}

const VmCommand vm_command_render = {
    .name = "render",
    .synopsis = "INPUT -o OUT.wav [SETTINGS]",
    .summary = N_("Resynthesise a recording or a project"),
    .details = N_("The sound is mono, at the input's rate, in the format that its name calls for; "
                  ".wav is 32-bit float. Settings given here do not change a project."),
    .n_arguments = 1,
    .takes = VM_TAKES_OUTPUT | VM_TAKES_SETTINGS | VM_TAKES_MANY,
    .run = run,
    .get_suffix = get_suffix,
};
