#include "app/cli/command.h"

#include <glib/gi18n.h>

static gboolean run(const VmCall *call, GError **error)
{
    g_autoptr(VmDocument) document = vm_call_open_project(call, error);
    if (!document)
        return FALSE;
    g_autoptr(VmImport) import =
        vm_import_read(call->arguments[1], call->tier, vm_document_get_state(document)->project,
                       call->notices, error);
    if (!import)
        return FALSE;
    vm_document_import(document, import);
    return vm_call_save_project(call, document, error);
}

const VmCommand vm_command_import = {
    .name = "import",
    .synopsis = "PROJECT.vmark FILE [--tier NAME]",
    .summary = N_("Take labels, pitch or text from another program's file"),
    .details = N_("FILE is a Praat TextGrid or PitchTier, Audacity labels, a .lab file or an "
                  "exported csv. A tier of V, U and S sets the labels; any other is kept as text."),
    .n_arguments = 2,
    .takes = VM_TAKES_TIER,
    .run = run,
};
