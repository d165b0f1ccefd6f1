#include "core/formats/project/path-json.h"
#include "core/formats/project/score-json.h"

static void write_numbers(VmOutput *out, const double *numbers, gsize n)
{
    for (gsize i = 0; i < n; i++) {
        vm_output_text(out, i > 0 ? ", " : "");
        vm_output_exact(out, numbers[i]);
    }
}

static void write_grid(VmOutput *out, const VmGrid *grid)
{
    vm_output_text(out, "    \"grid\": {\"tempo_bpm\": ");
    vm_output_exact(out, grid->tempo_bpm);
    vm_output_printf(
        out, ", \"beats_per_bar\": %d, \"steps_per_beat\": %d, \"scale_root\": %d, \"scale\": [",
        grid->beats_per_bar, grid->steps_per_beat, grid->scale_root);
    const char *separator = "";
    for (int step = 0; step < VM_NOTES_PER_OCTAVE; step++) {
        if (grid->scale & (1U << step)) {
            vm_output_printf(out, "%s%d", separator, step);
            separator = ", ";
        }
    }
    vm_output_text(out, "]}");
}

typedef struct {
    const VmScore *score;
    VmOutput *out;
    const char *project_path;
} Writer;

static void write_part(const Writer *writer, guint index)
{
    const VmPart *part = vm_score_get_part(writer->score, (int)index);
    vm_output_text(writer->out, "{\"name\": ");
    vm_json_write_string(writer->out, part->name);
    vm_output_printf(writer->out, ", \"muted\": %s, \"solo\": %s}",
                     part->is_muted ? "true" : "false", part->is_solo ? "true" : "false");
}

static void write_take(const Writer *writer, guint index)
{
    const VmScoreTake *take = vm_score_get_take(writer->score, (int)index);
    vm_output_text(writer->out, "{");
    vm_project_write_path(writer->out, take->path, writer->project_path);
    if (take->checksum) {
        vm_output_text(writer->out, ", \"checksum\": ");
        vm_json_write_string(writer->out, take->checksum);
    }
    vm_output_text(writer->out, "}");
}

static void write_syllable(const Writer *writer, guint index)
{
    const VmSyllable *syllable = &g_array_index(writer->score->syllables, VmSyllable, index);
    vm_output_text(writer->out, "[");
    write_numbers(writer->out, (double[]){syllable->start_s, syllable->end_s}, 2);
    vm_output_text(writer->out, "]");
}

static void write_bend(VmOutput *out, const VmCurve *bend)
{
    for (gsize i = 0; i < bend->n_points; i++) {
        vm_output_text(out, i > 0 ? ", " : ", [");
        write_numbers(out, (double[]){bend->points[i].time_s, bend->points[i].value}, 2);
    }
    vm_output_text(out, "]");
}

static void write_clip(const Writer *writer, guint index)
{
    const VmClip *clip = vm_score_get_clip(writer->score, index);
    VmOutput *out = writer->out;
    vm_output_text(out, "[");
    write_numbers(out, (double[]){clip->at_s, clip->duration_s, clip->from_s, clip->to_s}, 4);
    vm_output_text(out, clip->note == VM_OWN_PITCH ? ", null" : ", ");
    if (clip->note != VM_OWN_PITCH)
        vm_output_exact(out, clip->note);
    vm_output_text(out, ", ");
    write_numbers(out, (double[]){clip->gain_db, clip->pan}, 2);
    if (clip->take == VM_THIS_PROJECT)
        vm_output_printf(out, ", %d, null", clip->part);
    else
        vm_output_printf(out, ", %d, %d", clip->part, clip->take);
    if (clip->bend)
        write_bend(out, clip->bend);
    vm_output_text(out, "]");
}

static void write_list(const Writer *writer, const char *name, const GArray *list,
                       void (*write_item)(const Writer *writer, guint index))
{
    vm_output_printf(writer->out, ",\n    \"%s\": [", name);
    for (guint i = 0; i < list->len; i++) {
        vm_output_text(writer->out, i > 0 ? ",\n      " : "\n      ");
        write_item(writer, i);
    }
    vm_output_text(writer->out, list->len > 0 ? "\n    ]" : "]");
}

void vm_score_write_json(const VmScore *score, VmOutput *out, const char *project_path)
{
    g_autoptr(VmScore) blank = vm_score_new();
    if (vm_score_equal(score, blank))
        return;
    const Writer writer = {score, out, project_path};
    vm_output_text(out, "  \"score\": {\n");
    write_grid(out, &score->grid);
    write_list(&writer, "parts", score->parts, write_part);
    write_list(&writer, "takes", score->takes, write_take);
    if (score->syllables)
        write_list(&writer, "syllables", score->syllables, write_syllable);
    write_list(&writer, "clips", score->clips, write_clip);
    vm_output_text(out, "\n  },\n");
}
