/* The layout is made here, so that a stretch is one line and an hour needs no tree in memory. */
#include "core/formats/files/path.h"
#include "core/formats/project/path-json.h"
#include "core/formats/project/project-file.h"
#include "core/formats/project/score-json.h"
#include "core/formats/project/tiers-json.h"
#include "core/formats/text/json.h"

#define PITCH_DECIMALS 2
#define PITCHES_PER_LINE 10

static void write_recording(VmOutput *out, const VmProject *project, const char *project_path)
{
    vm_output_text(out, "  \"recording\": {\n    ");
    vm_project_write_path(out, project->recording_path, project_path);
    vm_output_text(out, ",\n    \"checksum\": ");
    vm_json_write_string(out, project->checksum);
    if (project->file_checksum) {
        vm_output_text(out, ",\n    \"file_checksum\": ");
        vm_json_write_string(out, project->file_checksum);
    }
    vm_output_printf(out,
                     ",\n    \"rate_hz\": %d,\n    \"n_samples\": %" G_GINT64_FORMAT "\n  },\n",
                     project->rate_hz, project->n_samples);
}

/* A file is named relative to the project, or by a URI if its name is not text. */
static char *dup_stored_value(const VmSettings *settings, const VmSettingInfo *info,
                              const char *path)
{
    g_autofree char *value = vm_settings_dup_value(settings, info->name);
    if (!info->is_path || !g_path_is_absolute(value))
        return g_steal_pointer(&value);
    g_autofree char *relative = vm_path_make_relative(value, path);
    if (!g_utf8_validate(relative, -1, NULL))
        return g_filename_to_uri(value, NULL, NULL);
    return g_strconcat(g_path_is_absolute(relative) ? "" : "./", relative, NULL);
}

static void write_settings(VmOutput *out, const VmSettings *settings, const char *path)
{
    vm_output_text(out, "  \"settings\": {");
    const char *separator = "";
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const VmSettingInfo *info = vm_settings_get_info(i);
        g_autofree char *value = dup_stored_value(settings, info, path);
        if (info->is_stored_only_if_set && g_str_equal(value, info->initial))
            continue;
        vm_output_printf(out, "%s\n    \"%s\": ", separator, info->name);
        separator = ",";
        vm_json_write_string(out, value);
    }
    vm_output_text(out, "\n  },\n");
}

static void write_labels(VmOutput *out, const VmLabels *labels)
{
    const VmStretch *stretches = vm_labels_get_stretches(labels);
    vm_output_text(out, "  \"labels\": [");
    for (gsize i = 0; i < vm_labels_get_n_stretches(labels); i++)
        vm_output_printf(out,
                         "%s\n    [%" G_GINT64_FORMAT ", %" G_GINT64_FORMAT ", \"%s\", \"%c\"]",
                         i > 0 ? "," : "", stretches[i].span.start, stretches[i].span.end,
                         vm_state_name(stretches[i].state), vm_label_letter(stretches[i].label));
    vm_output_text(out, "\n  ],\n");
}

static void write_pitch_states(VmOutput *out, const VmPitchTrack *pitch)
{
    vm_output_text(out, "    \"states\": [");
    gint64 start = 0;
    for (gint64 end = 1; end <= pitch->n_frames; end++) {
        if (end < pitch->n_frames && pitch->states[end] == pitch->states[start])
            continue;
        vm_output_printf(out, "%s\n      [%" G_GINT64_FORMAT ", %" G_GINT64_FORMAT ", \"%s\"]",
                         start > 0 ? "," : "", start, end, vm_state_name(pitch->states[start]));
        start = end;
    }
    vm_output_text(out, "\n    ],\n");
}

static void write_pitch(VmOutput *out, const VmProject *project)
{
    vm_output_text(out, "  \"pitch\": {\n    \"typical_hz\": ");
    vm_output_real(out, project->typical_pitch_hz, DBL_DECIMAL_DIG);
    for (int i = 0; i < VM_N_PULSE_PHASES; i++)
        vm_output_printf(out, "%s%d", i > 0 ? ", " : ",\n    \"pulse_degrees\": [",
                         project->pulse_phases.degrees[i]);
    vm_output_printf(out, "],\n    \"frames_per_s\": %d,\n", VM_FRAMES_PER_S);
    write_pitch_states(out, project->pitch);
    vm_output_text(out, "    \"hz\": [\n      ");
    for (gint64 i = 0; i < project->pitch->n_frames; i++) {
        if (i > 0)
            vm_output_text(out, i % PITCHES_PER_LINE ? ", " : ",\n      ");
        vm_output_fixed(out, project->pitch->hz[i], PITCH_DECIMALS);
    }
    vm_output_text(out, "\n    ]\n  }\n");
}

gboolean vm_project_file_write(const VmProject *project, const char *path, GError **error)
{
    g_autoptr(VmOutput) out = vm_output_open(path, error);
    if (!out)
        return FALSE;
    vm_output_printf(out, "{\n  \"format\": \"%s\",\n  \"version\": %d,\n", VM_PROJECT_FORMAT,
                     VM_PROJECT_VERSION);
    write_recording(out, project, path);
    write_settings(out, project->settings, path);
    write_labels(out, project->labels);
    vm_project_write_tiers(project, out);
    vm_score_write_json(project->score, out, path);
    write_pitch(out, project);
    vm_output_text(out, "}\n");
    return vm_output_commit(out, error);
}
