#include "app/cli/command.h"

#include "core/formats/files/input.h"
#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

#define SHARE_BEFORE_REVIEW 0.8

gboolean vm_refuse_file(GError **error, const char *path, const char *cause)
{
    g_set_error_literal(error, VM_ERROR, VM_ERROR_FAILED, cause);
    vm_path_prefix_error(error, path);
    return FALSE;
}

static const char *remedy_for(const GError *error)
{
    if (g_error_matches(error, VM_ERROR, VM_ERROR_RECORDING_MISSING))
        return _("; 'set --recording FILE' says where it is now");
    if (g_error_matches(error, VM_ERROR, VM_ERROR_RECORDING_CHANGED))
        return _("; 'set --accept-changed' keeps the corrections all the same");
    return "";
}

VmDocument *vm_call_open(const VmCall *call, VmOpenPurpose purpose, double share, GError **error)
{
    const VmJob opening = vm_job_part(&call->job, 0, share);
    const VmOpenOptions options = {(const char *const *)call->settings, call->recording,
                                   call->accept_changed, purpose};
    g_autoptr(GError) failure = NULL;
    VmDocument *document =
        vm_document_open(call->arguments[0], &options, call->notices, &opening, &failure);
    if (failure)
        g_set_error(error, failure->domain, failure->code, "%s%s", failure->message,
                    remedy_for(failure));
    return document;
}

VmDocument *vm_call_open_for_review(const VmCall *call, GError **error)
{
    g_autoptr(VmDocument) document =
        vm_call_open(call, VM_OPEN_TO_REVIEW, SHARE_BEFORE_REVIEW, error);
    const VmJob rest = vm_job_part(&call->job, SHARE_BEFORE_REVIEW, 1);
    if (!document || !vm_document_prepare_review(document, &rest, error))
        return NULL;
    return g_steal_pointer(&document);
}

VmDocument *vm_call_open_project(const VmCall *call, GError **error)
{
    const char *path = call->arguments[0];
    if (vm_project_file_is(path) || !vm_input_check(path, NULL))
        return vm_call_open(call, VM_OPEN_TO_AMEND, 1, error);
    vm_refuse_file(error, path, _("this is not a project; make one with 'voicemark-cli analyze'"));
    return NULL;
}

gboolean vm_call_save_project(const VmCall *call, VmDocument *document, GError **error)
{
    return vm_snapshot_save(vm_document_get_state(document), call->arguments[0], error);
}

gboolean vm_call_check_text_output(const VmCall *call, GError **error)
{
    if (!vm_call_check_output(call, error))
        return FALSE;
    if (!call->force && vm_input_check(call->output, NULL) &&
        vm_sound_file_check_name(call->output, NULL))
        return vm_refuse_file(error, call->output, _("this is a sound file; choose another name"));
    return TRUE;
}

gboolean vm_call_check_output(const VmCall *call, GError **error)
{
    const char *path = call->output;
    g_autofree char *folder = g_path_get_dirname(path);
    if (vm_path_is_same_file(path, call->arguments[0]))
        return vm_refuse_file(error, path, _("this is the input itself; choose another name"));
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return vm_refuse_file(error, path, _("cannot write: there is no such folder"));
    if (!call->force && vm_input_check(path, NULL) && vm_project_file_is(path))
        return vm_refuse_file(error, path, _("this project exists already; --force replaces it"));
    g_autofree char *project = call->force ? NULL : vm_project_file_find_beside(path);
    if (project && !vm_path_is_same_file(project, call->arguments[0]))
        return vm_refuse_file(
            error, path, _("this is the recording of the project beside it; choose another name"));
    return TRUE;
}
