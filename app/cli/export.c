#include "app/cli/command.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define OPENING_SHARE 0.7

static VmOpenPurpose choose_purpose(const VmExportFormat *format)
{
    if (vm_export_format_needs_analysis(format))
        return VM_OPEN_TO_REVIEW;
    return vm_export_format_needs_marks(format) ? VM_OPEN_TO_RENDER : VM_OPEN_TO_AMEND;
}

static gboolean run(const VmCall *call, GError **error)
{
    const VmExportFormat *format = vm_export_find_format(call->format, error);
    if (!format || !vm_call_check_text_output(call, error))
        return FALSE;
    g_autoptr(VmDocument) document =
        vm_call_open(call, choose_purpose(format), OPENING_SHARE, error);
    if (document && !vm_export_format_is_of_score(format) &&
        vm_export_omits_composition(vm_document_get_state(document)->project->settings))
        vm_notice(call->notices,
                  _("exports describe the voice as recorded, without the composition"));
    const VmJob rest = vm_job_part(&call->job, OPENING_SHARE, 1);
    return document && vm_snapshot_export(vm_document_get_state(document), format, call->output,
                                          call->notices, &rest, error);
}

static const char *get_suffix(const VmCall *call, GError **error)
{
    const VmExportFormat *format = vm_export_find_format(call->format, error);
    return format ? format->suffix : NULL;
}

const VmCommand vm_command_export = {
    .name = "export",
    .synopsis = "INPUT --format FORMAT -o OUT [SETTINGS]",
    .summary = N_("Write labels, pitch, filters or notes for another program"),
    .details = N_("With '-o -' they go to standard output. Settings given here do not change a "
                  "project."),
    .n_arguments = 1,
    .takes = VM_TAKES_OUTPUT | VM_TAKES_FORMAT | VM_TAKES_SETTINGS | VM_TAKES_MANY,
    .run = run,
    .get_suffix = get_suffix,
};
