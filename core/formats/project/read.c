#include "core/base/error.h"
#include "core/formats/files/input.h"
#include "core/formats/files/path.h"
#include "core/formats/project/path-json.h"
#include "core/formats/project/project-file.h"
#include "core/formats/project/score-json.h"
#include "core/formats/project/tiers-json.h"
#include "core/formats/text/json.h"

#include <glib/gi18n.h>
#include <string.h>

#define SNIFFED_BYTES 256

/* The places in a row of "labels"; one of "states" ends before the label. */
enum {
    ROW_START,
    ROW_END,
    ROW_STATE,
    ROW_LABEL,
};

typedef gboolean (*RowFunc)(VmProject *project, JsonArray *row, VmSpan span, VmState state,
                            GError **error);

gboolean vm_project_file_is(const char *path)
{
    char head[SNIFFED_BYTES];
    vm_input_peek(path, head, sizeof head);
    return vm_path_has_suffix(path, VM_PROJECT_SUFFIX) || strstr(head, "\"" VM_PROJECT_FORMAT "\"");
}

static JsonObject *get_object(JsonObject *object, const char *name, GError **error)
{
    return vm_json_get_object(json_object_get_member(object, name), name, error);
}

static gboolean get_integer(JsonObject *object, const char *name, gint64 low, gint64 high,
                            gint64 *integer, GError **error)
{
    return vm_json_get_integer(json_object_get_member(object, name), name, low, high, integer,
                               error);
}

static gboolean read_recording(VmProject *project, JsonObject *root, const char *project_path,
                               GError **error)
{
    JsonObject *recording = get_object(root, "recording", error);
    gint64 rate_hz = 0;
    if (!recording ||
        !get_integer(recording, "rate_hz", VM_MIN_RATE_HZ, VM_MAX_RATE_HZ, &rate_hz, error) ||
        !get_integer(recording, "n_samples", 1, VM_MAX_SAMPLES, &project->n_samples, error))
        return FALSE;
    project->rate_hz = (int)rate_hz;
    if (json_object_has_member(recording, "file_checksum")) {
        project->file_checksum =
            g_strdup(vm_json_get_text_member(recording, "file_checksum", error));
        if (!project->file_checksum)
            return FALSE;
    }
    project->checksum = g_strdup(vm_json_get_text_member(recording, "checksum", error));
    if (project->checksum)
        project->recording_path = vm_project_dup_path(recording, project_path, error);
    return project->recording_path != NULL;
}

static gboolean check_setting_names(JsonObject *settings, GError **error)
{
    g_autoptr(GList) names = json_object_get_members(settings);
    for (GList *name = names; name; name = name->next) {
        if (vm_settings_find(name->data))
            continue;
        g_autofree char *shown = vm_path_dup_display(name->data);
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("there is no setting “%s”"), shown);
        return FALSE;
    }
    return TRUE;
}

static char *dup_setting_value(const VmSettingInfo *info, const char *stored, const char *path)
{
    if (!info->is_path || !*stored || g_str_equal(stored, info->initial) ||
        g_str_has_prefix(stored, VM_BUILTIN_PREFIX))
        return g_strdup(stored);
    char *file = g_filename_from_uri(stored, NULL, NULL);
    return file ? file : vm_path_make_absolute(stored, path);
}

/* In the table's order, whatever the file's. A setting that is left out keeps its default. */
static gboolean read_settings(VmProject *project, JsonObject *root, const char *path,
                              GError **error)
{
    JsonObject *settings = get_object(root, "settings", error);
    if (!settings || !check_setting_names(settings, error))
        return FALSE;
    g_autoptr(GPtrArray) pairs = g_ptr_array_new_with_free_func(g_free);
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const char *name = vm_settings_get_info(i)->name;
        if (!json_object_has_member(settings, name))
            continue;
        const char *value = vm_json_get_text_member(settings, name, error);
        if (!value)
            return FALSE;
        g_ptr_array_add(pairs, g_strdup(name));
        g_ptr_array_add(pairs, dup_setting_value(vm_settings_get_info(i), value, path));
    }
    g_ptr_array_add(pairs, NULL);
    project->settings = vm_settings_new();
    return vm_settings_set_all(project->settings, (const char *const *)pairs->pdata, error);
}

static gboolean read_state(JsonNode *node, VmState *state, GError **error)
{
    const char *name = vm_json_get_string(node, "state", error);
    if (!name)
        return FALSE;
    for (*state = 0; *state < VM_N_STATES; (*state)++)
        if (g_str_equal(name, vm_state_name(*state)))
            return TRUE;
    return vm_refuse_input(error, _("the state must be automatic, checked or edited"));
}

/* Reads a row that must begin at `*reached`, and moves that on to its end. */
static gboolean read_row(VmProject *project, JsonNode *node, gint64 *reached, gint64 total,
                         RowFunc take, GError **error)
{
    JsonArray *row = vm_json_get_array(node, "row", error);
    VmSpan span;
    VmState state;
    if (!row ||
        !vm_json_get_integer(vm_json_get_cell(row, ROW_START), "start", 0, total, &span.start,
                             error) ||
        !vm_json_get_integer(vm_json_get_cell(row, ROW_END), "end", 0, total, &span.end, error) ||
        !read_state(vm_json_get_cell(row, ROW_STATE), &state, error))
        return FALSE;
    if (span.start != *reached)
        return vm_refuse_input(error, _("it does not start where the last one ended"));
    if (vm_span_is_empty(span))
        return vm_refuse_input(error, _("it does not end after its start"));
    *reached = span.end;
    return take(project, row, span, state, error);
}

/* Reads a list of rows that cover 0 to `total` in order. */
static gboolean read_rows(VmProject *project, JsonObject *object, const char *name, gint64 total,
                          RowFunc take, GError **error)
{
    JsonArray *rows = vm_json_get_array(json_object_get_member(object, name), name, error);
    if (!rows)
        return FALSE;
    gint64 reached = 0;
    for (guint i = 0; i < json_array_get_length(rows); i++) {
        if (!read_row(project, json_array_get_element(rows, i), &reached, total, take, error)) {
            g_prefix_error(error, _("row %u of “%s”: "), i + 1, name);
            return FALSE;
        }
    }
    if (reached < total)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” ends before the recording does"),
                    name);
    return reached == total;
}

static gboolean take_label(VmProject *project, JsonArray *row, VmSpan span, VmState state,
                           GError **error)
{
    const char *letter = vm_json_get_string(vm_json_get_cell(row, ROW_LABEL), "label", error);
    if (!letter)
        return FALSE;
    for (VmLabel label = 0; label < VM_N_LABELS; label++) {
        if (letter[0] == vm_label_letter(label) && !letter[1]) {
            vm_labels_set(&project->labels, (VmStretch){span, label, state});
            return TRUE;
        }
    }
    return vm_refuse_input(error, _("the label must be V, U or S"));
}

static gboolean read_labels(VmProject *project, JsonObject *root, GError **error)
{
    project->labels = vm_labels_new(project->n_samples);
    return read_rows(project, root, "labels", project->n_samples, take_label, error);
}

static gboolean take_pitch_state(VmProject *project, JsonArray *row, VmSpan span, VmState state,
                                 GError **error)
{
    for (gint64 frame = span.start; frame < span.end; frame++)
        vm_pitch_track_set(&project->pitch, frame, project->pitch->hz[frame], state);
    return TRUE;
}

static gboolean read_pitch_values(VmProject *project, JsonObject *pitch, GError **error)
{
    const gint64 n_frames = vm_count_frames(project->n_samples, project->rate_hz);
    JsonArray *values = vm_json_get_array(json_object_get_member(pitch, "hz"), "hz", error);
    if (!values)
        return FALSE;
    if (json_array_get_length(values) != n_frames) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“hz” has %u values instead of %u"),
                    json_array_get_length(values), (guint)n_frames);
        return FALSE;
    }
    project->pitch = vm_pitch_track_new(n_frames);
    for (guint frame = 0; frame < n_frames; frame++) {
        double hz = 0;
        if (!vm_json_get_number(json_array_get_element(values, frame), "hz", VM_PITCH_MIN_HZ,
                                VM_PITCH_MAX_HZ, &hz, error)) {
            g_prefix_error(error, _("pitch frame %u: "), frame);
            return FALSE;
        }
        vm_pitch_track_set(&project->pitch, frame, hz, VM_STATE_AUTOMATIC);
    }
    return TRUE;
}

static gboolean read_pulse_phases(VmProject *project, JsonObject *pitch, GError **error)
{
    static const char name[] = "pulse_degrees";
    if (!json_object_has_member(pitch, name))
        return TRUE;
    JsonArray *row = vm_json_get_array(json_object_get_member(pitch, name), name, error);
    for (int i = 0; row && i < VM_N_PULSE_PHASES; i++) {
        gint64 degrees = 0;
        if (!vm_json_get_integer(vm_json_get_cell(row, i), name, -180, 180, &degrees, error))
            return FALSE;
        project->pulse_phases.degrees[i] = (int)degrees;
    }
    return row != NULL;
}

static gboolean read_pitch(VmProject *project, JsonObject *root, GError **error)
{
    JsonObject *pitch = get_object(root, "pitch", error);
    gint64 frames_per_s = 0;
    return pitch &&
           get_integer(pitch, "frames_per_s", VM_FRAMES_PER_S, VM_FRAMES_PER_S, &frames_per_s,
                       error) &&
           vm_json_get_number(json_object_get_member(pitch, "typical_hz"), "typical_hz",
                              VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ, &project->typical_pitch_hz,
                              error) &&
           read_pulse_phases(project, pitch, error) && read_pitch_values(project, pitch, error) &&
           read_rows(project, pitch, "states", project->pitch->n_frames, take_pitch_state, error);
}

static gboolean check_format(JsonNode *root, GError **error)
{
    JsonObject *object = vm_json_get_object(root, "project", NULL);
    gint64 version = 0;
    if (!object ||
        g_strcmp0(vm_json_get_text_member(object, "format", NULL), VM_PROJECT_FORMAT) != 0)
        return vm_refuse_input(error, _("this is not a Voicemark project"));
    if (!get_integer(object, "version", 1, G_MAXINT, &version, NULL))
        return vm_refuse_input(error, _("the project is damaged: it has no format version"));
    if (version > VM_PROJECT_VERSION)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the project needs a newer Voicemark: it is in format version %d, and this "
                      "release reads up to version %d"),
                    (int)version, VM_PROJECT_VERSION);
    return version <= VM_PROJECT_VERSION;
}

static VmProject *read_content(JsonObject *root, const char *path, GError **error)
{
    g_autoptr(VmProject) project = g_new0(VmProject, 1);
    project->score = vm_score_new();
    if (read_recording(project, root, path, error) && read_settings(project, root, path, error) &&
        read_labels(project, root, error) && read_pitch(project, root, error) &&
        vm_project_read_tiers(project, root, error) &&
        vm_score_read_json(project->score, root, path, error))
        return g_steal_pointer(&project);
    return NULL;
}

static VmProject *read_project(const char *path, GError **error)
{
    gsize length = 0;
    g_autofree char *text = vm_input_read(path, VM_JSON_MAX_MB, &length, error);
    if (!text)
        return NULL;
    g_autoptr(GError) damage = NULL;
    g_autoptr(JsonNode) root = vm_json_parse(text, length, &damage);
    if (root && !check_format(root, error))
        return NULL;
    VmProject *project = root ? read_content(json_node_get_object(root), path, &damage) : NULL;
    if (!project)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("the project is damaged: %s"),
                    damage->message);
    return project;
}

VmProject *vm_project_file_read(const char *path, GError **error)
{
    VmProject *project = read_project(path, error);
    if (!project)
        vm_path_prefix_error(error, path);
    return project;
}

char *vm_project_file_find_beside(const char *recording_path)
{
    g_autofree char *folder = g_path_get_dirname(recording_path);
    g_autofree char *stem = vm_path_dup_stem(recording_path);
    g_autofree char *path = g_strconcat(folder, G_DIR_SEPARATOR_S, stem, VM_PROJECT_SUFFIX, NULL);
    g_autoptr(VmProject) project = read_project(path, NULL);
    return project && vm_path_is_same_file(project->recording_path, recording_path)
               ? g_steal_pointer(&path)
               : NULL;
}
