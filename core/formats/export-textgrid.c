/* `textgrid`: the segments as an interval tier, in Praat's long text form. */
#include "core/formats/exporters.h"

#define TIER_NAME "VUS"

static void write_times(VmOutput *out, const char *indent, VmSpan span, double rate_hz)
{
    vm_output_printf(out, "%sxmin = ", indent);
    vm_output_real(out, (double)span.start / rate_hz, DBL_DIG);
    vm_output_printf(out, "\n%sxmax = ", indent);
    vm_output_real(out, (double)span.end / rate_hz, DBL_DIG);
    vm_output_text(out, "\n");
}

static GArray *list_segments(const VmProject *project)
{
    GArray *segments = g_array_new(FALSE, FALSE, sizeof(VmSpan));
    for (gint64 at = 0; at < project->n_samples;) {
        const VmSpan segment = vm_labels_segment_at(project->labels, at);
        g_array_append_val(segments, segment);
        at = segment.end;
    }
    return segments;
}

gboolean vm_export_textgrid(const VmExport *export, GError **error)
{
    const VmProject *project = export->source->project;
    const VmSpan all = {0, project->n_samples};
    g_autoptr(GArray) segments = list_segments(project);
    VmOutput *out = export->out;

    vm_output_text(out, "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
    write_times(out, "", all, project->rate_hz);
    vm_output_text(out, "tiers? <exists>\nsize = 1\nitem []:\n    item [1]:\n"
                        "        class = \"IntervalTier\"\n        name = \"" TIER_NAME "\"\n");
    write_times(out, "        ", all, project->rate_hz);
    vm_output_printf(out, "        intervals: size = %u\n", segments->len);
    for (guint i = 0; i < segments->len; i++) {
        const VmSpan segment = g_array_index(segments, VmSpan, i);
        vm_output_printf(out, "        intervals [%u]:\n", i + 1);
        write_times(out, "            ", segment, project->rate_hz);
        vm_output_printf(out, "            text = \"%c\"\n",
                         vm_label_letter(vm_labels_at(project->labels, segment.start)));
    }
    return TRUE;
}
