/* `audacity` and `lab`: a line for each segment, with its start, end and letter. */
#include "core/formats/export/exporters.h"

#define TIME_DECIMALS 7 /* enough to come back to the same sample at any rate */

static void write_segments(const VmExport *export, const char *separator)
{
    const VmProject *project = export->source->project;
    for (VmSpan segment = {0}; segment.end < project->n_samples;) {
        segment = vm_labels_segment_at(project->labels, segment.end);
        vm_output_fixed(export->out, (double)segment.start / project->rate_hz, TIME_DECIMALS);
        vm_output_text(export->out, separator);
        vm_output_fixed(export->out, (double)segment.end / project->rate_hz, TIME_DECIMALS);
        vm_output_printf(export->out, "%s%c\n", separator,
                         vm_label_letter(vm_labels_at(project->labels, segment.start)));
    }
}

gboolean vm_export_audacity(const VmExport *export, GError **error)
{
    write_segments(export, "\t");
    return TRUE;
}

gboolean vm_export_lab(const VmExport *export, GError **error)
{
    write_segments(export, " ");
    return TRUE;
}
