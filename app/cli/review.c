#include "app/cli/command.h"
#include "core/formats/files/path.h"
#include "core/formats/text/csv.h"

#include <glib/gi18n.h>

#define TIME_DECIMALS 4
#define LIKELIHOOD_DECIMALS 3
#define RATIO_DECIMALS 3

#define HEADER "start,end,reason,likelihood,suggestion,label,pitch_ratio\n"

static void write_row(VmOutput *out, const VmDoubt *doubt, double rate_hz)
{
    vm_output_fixed(out, (double)doubt->span.start / rate_hz, TIME_DECIMALS);
    vm_csv_add_number(out, (double)doubt->span.end / rate_hz, TIME_DECIMALS);
    vm_csv_add_text(out, _(doubt->reason));
    vm_csv_add_number(out, doubt->likelihood, LIKELIHOOD_DECIMALS);
    vm_csv_add_text(out, vm_doubt_describe_fix(doubt));
    vm_csv_add_label(out, doubt->label);
    vm_csv_add_number(out, doubt->pitch_ratio, RATIO_DECIMALS);
    vm_output_text(out, "\n");
}

static gboolean write_queue(VmDocument *document, const char *path, GError **error)
{
    const VmProject *project = vm_document_get_state(document)->project;
    if (vm_path_is_same_file(path, project->recording_path))
        return vm_refuse_file(error, path, _("this is the recording itself; choose another name"));
    g_autoptr(VmOutput) out = vm_output_open(path, error);
    if (!out)
        return FALSE;
    const VmReview *review = vm_document_get_review(document);
    vm_output_text(out, HEADER);
    for (int rank = 0; rank < vm_review_get_n_doubts(review); rank++)
        if (vm_review_is_open(review, rank))
            write_row(out, vm_review_get_doubt(review, rank), project->rate_hz);
    return vm_output_commit(out, error);
}

static gboolean run(const VmCall *call, GError **error)
{
    if (!vm_call_check_text_output(call, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open_for_review(call, error);
    if (!document)
        return FALSE;
    vm_document_show_minor_doubts(document, call->all);
    return write_queue(document, call->output, error);
}

const VmCommand vm_command_review = {
    .name = "review",
    .synopsis = "INPUT -o OUT.csv [--all] [SETTINGS]",
    .summary = N_("List the places that may be wrong, most worth a look first"),
    .details = N_("Each row has a start and an end in seconds, a reason and the other answer. The "
                  "list ends where more looking is not worth the time. What is checked or edited "
                  "is left out. With '-o -' the rows go to standard output."),
    .n_arguments = 1,
    .takes = VM_TAKES_OUTPUT | VM_TAKES_ALL | VM_TAKES_SETTINGS,
    .run = run,
};
