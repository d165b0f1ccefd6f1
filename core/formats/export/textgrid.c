/* `textgrid`: the segments as an interval tier, then the text tiers, in Praat's long text form. */
#include "core/formats/export/exporters.h"

#define LABELS_NAME "VUS"
#define TIER_INDENT "        "
#define TEXT_INDENT "            "

static void write_time(VmOutput *out, const char *indent, const char *name, double time_s)
{
    vm_output_printf(out, "%s%s = ", indent, name);
    vm_output_exact(out, time_s);
    vm_output_text(out, "\n");
}

static void write_string(VmOutput *out, const char *indent, const char *name, const char *text)
{
    vm_output_printf(out, "%s%s = ", indent, name);
    vm_output_quoted(out, text);
    vm_output_text(out, "\n");
}

static VmTier *make_labels_tier(const VmProject *project)
{
    VmTier *tier = vm_tier_new(LABELS_NAME, FALSE);
    for (VmSpan segment = {0}; segment.end < project->n_samples;) {
        segment = vm_labels_segment_at(project->labels, segment.end);
        const char letter[] = {vm_label_letter(vm_labels_at(project->labels, segment.start)), '\0'};
        vm_tier_append(tier, (double)segment.start / project->rate_hz,
                       (double)segment.end / project->rate_hz, letter);
    }
    return tier;
}

/* Praat's intervals leave no gaps. */
static VmTier *fill_gaps(const VmTier *tier, double duration_s)
{
    VmTier *filled = vm_tier_new(tier->name, FALSE);
    double reached_s = 0;
    for (guint i = 0; i < tier->texts->len; i++) {
        const VmText *text = vm_tier_get(tier, i);
        vm_tier_append(filled, reached_s, text->start_s, "");
        vm_tier_append(filled, text->start_s, text->end_s, text->text);
        reached_s = text->end_s;
    }
    vm_tier_append(filled, reached_s, duration_s, "");
    return filled;
}

static void write_tier(VmOutput *out, guint number, VmTier *given, double duration_s)
{
    g_autoptr(VmTier) tier = given->is_points ? vm_tier_ref(given) : fill_gaps(given, duration_s);
    const char *kind = tier->is_points ? "points" : "intervals";
    vm_output_printf(out, "    item [%u]:\n", number);
    write_string(out, TIER_INDENT, "class", tier->is_points ? "TextTier" : "IntervalTier");
    write_string(out, TIER_INDENT, "name", tier->name);
    write_time(out, TIER_INDENT, "xmin", 0);
    write_time(out, TIER_INDENT, "xmax", duration_s);
    vm_output_printf(out, TIER_INDENT "%s: size = %u\n", kind, tier->texts->len);
    for (guint i = 0; i < tier->texts->len; i++) {
        const VmText *text = vm_tier_get(tier, i);
        vm_output_printf(out, TIER_INDENT "%s [%u]:\n", kind, i + 1);
        write_time(out, TEXT_INDENT, tier->is_points ? "number" : "xmin", text->start_s);
        if (!tier->is_points)
            write_time(out, TEXT_INDENT, "xmax", text->end_s);
        write_string(out, TEXT_INDENT, tier->is_points ? "mark" : "text", text->text);
    }
}

gboolean vm_export_textgrid(const VmExport *export, GError **error)
{
    const VmProject *project = export->source->project;
    const double duration_s = vm_project_duration_s(project);
    g_autoptr(VmTier) labels = make_labels_tier(project);
    VmOutput *out = export->out;

    vm_output_text(out, "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
    write_time(out, "", "xmin", 0);
    write_time(out, "", "xmax", duration_s);
    vm_output_printf(out, "tiers? <exists>\nsize = %u\nitem []:\n", project->tiers->len + 1);
    write_tier(out, 1, labels, duration_s);
    for (guint i = 0; i < project->tiers->len; i++)
        write_tier(out, i + 2, project->tiers->pdata[i], duration_s);
    return TRUE;
}
