/* Only the shape of the file is checked here. The limits are those of vm_score_check(), so that any
 * score that can be made can be read again. */
#include "core/base/error.h"
#include "core/formats/project/path-json.h"
#include "core/formats/project/score-json.h"

#include <glib/gi18n.h>

/* The places in a row of "clips". */
enum {
    AT,
    DURATION,
    FROM,
    TO,
    NOTE,
    GAIN,
    PAN,
    PART,
    TAKE,
    BEND,
};

typedef struct {
    VmScore *score;
    JsonObject *object;
    const char *project_path;
} Reader;

typedef gboolean (*ItemFunc)(const Reader *reader, JsonNode *node, GError **error);

static gboolean get_number(JsonArray *row, guint place, const char *what, double *number,
                           GError **error)
{
    return vm_json_get_number(vm_json_get_cell(row, place), what, -G_MAXDOUBLE, G_MAXDOUBLE, number,
                              error);
}

static gboolean get_whole(JsonNode *node, const char *what, int high, int *number, GError **error)
{
    gint64 wide = 0;
    const gboolean found = vm_json_get_integer(node, what, 0, high, &wide, error);
    *number = (int)wide;
    return found;
}

static gboolean get_count(JsonObject *grid, const char *name, int *count, GError **error)
{
    return get_whole(json_object_get_member(grid, name), name, G_MAXINT, count, error);
}

static gboolean read_scale(JsonObject *grid, guint *scale, GError **error)
{
    JsonArray *steps = vm_json_get_array(json_object_get_member(grid, "scale"), "scale", error);
    *scale = 0;
    for (guint i = 0; steps && i < json_array_get_length(steps); i++) {
        int step = 0;
        if (!get_whole(vm_json_get_cell(steps, i), "scale", VM_NOTES_PER_OCTAVE - 1, &step, error))
            return FALSE;
        *scale |= 1U << step;
    }
    return steps && (*scale != 0 || vm_refuse_input(error, _("“scale” has no notes")));
}

static gboolean read_grid(const Reader *reader, GError **error)
{
    JsonNode *node = json_object_get_member(reader->object, "grid");
    if (!node)
        return TRUE;
    JsonObject *object = vm_json_get_object(node, "grid", error);
    VmGrid *grid = &reader->score->grid;
    return object &&
           vm_json_get_number(json_object_get_member(object, "tempo_bpm"), "tempo_bpm",
                              -G_MAXDOUBLE, G_MAXDOUBLE, &grid->tempo_bpm, error) &&
           get_count(object, "beats_per_bar", &grid->beats_per_bar, error) &&
           get_count(object, "steps_per_beat", &grid->steps_per_beat, error) &&
           get_count(object, "scale_root", &grid->scale_root, error) &&
           read_scale(object, &grid->scale, error);
}

static gboolean get_switch(JsonObject *object, const char *name, gboolean *is_on, GError **error)
{
    JsonNode *node = json_object_get_member(object, name);
    if (node &&
        (!JSON_NODE_HOLDS_VALUE(node) || json_node_get_value_type(node) != G_TYPE_BOOLEAN)) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” must be true or false"), name);
        return FALSE;
    }
    *is_on = node && json_node_get_boolean(node);
    return TRUE;
}

static gboolean read_part(const Reader *reader, JsonNode *node, GError **error)
{
    JsonObject *object = vm_json_get_object(node, "part", error);
    const char *name = object ? vm_json_get_text_member(object, "name", error) : NULL;
    if (!name)
        return FALSE;
    if (vm_score_find_part(reader->score, name) >= 0)
        return vm_refuse_input(error, _("an earlier part has the same name"));
    const int index = vm_score_ensure_part(reader->score, name);
    VmPart *part = vm_score_get_part(reader->score, index);
    return get_switch(object, "muted", &part->is_muted, error) &&
           get_switch(object, "solo", &part->is_solo, error);
}

/* Two takes may have come to be one file, and must keep their places all the same. */
static gboolean read_take(const Reader *reader, JsonNode *node, GError **error)
{
    JsonObject *object = vm_json_get_object(node, "take", error);
    if (!object)
        return FALSE;
    const gboolean is_known = json_object_has_member(object, "checksum");
    const char *checksum = is_known ? vm_json_get_text_member(object, "checksum", error) : NULL;
    char *path =
        checksum || !is_known ? vm_project_dup_path(object, reader->project_path, error) : NULL;
    if (path)
        g_array_append_vals(reader->score->takes, &(VmScoreTake){path, g_strdup(checksum)}, 1);
    return path != NULL;
}

static gboolean read_syllable(const Reader *reader, JsonNode *node, GError **error)
{
    JsonArray *row = vm_json_get_array(node, "row", error);
    VmSyllable syllable;
    if (!row || !get_number(row, 0, "start", &syllable.start_s, error) ||
        !get_number(row, 1, "end", &syllable.end_s, error))
        return FALSE;
    g_array_append_val(reader->score->syllables, syllable);
    return TRUE;
}

static gboolean is_null(JsonArray *row, guint place)
{
    JsonNode *node = vm_json_get_cell(row, place);
    return !node || JSON_NODE_HOLDS_NULL(node);
}

static VmCurve *read_bend(JsonNode *node, GError **error)
{
    JsonArray *numbers = vm_json_get_array(node, "bend", error);
    if (!numbers)
        return NULL;
    const guint n_points = MAX(1, (json_array_get_length(numbers) + 1) / 2);
    g_autofree VmBreakpoint *points = g_new(VmBreakpoint, n_points);
    for (guint i = 0; i < n_points; i++)
        if (!get_number(numbers, 2 * i, "bend", &points[i].time_s, error) ||
            !get_number(numbers, 2 * i + 1, "bend", &points[i].value, error))
            return NULL;
    return vm_curve_new(points, n_points);
}

static gboolean get_index(JsonNode *node, const char *what, const GArray *list, int *index,
                          GError **error)
{
    if (!get_whole(node, what, G_MAXINT, index, error))
        return FALSE;
    if (*index >= (int)list->len)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("there is no “%s” %d"), what, *index);
    return *index < (int)list->len;
}

static gboolean read_clip(const Reader *reader, JsonNode *node, GError **error)
{
    VmScore *score = reader->score;
    JsonArray *row = vm_json_get_array(node, "row", error);
    VmClip clip = {.note = VM_OWN_PITCH, .take = VM_THIS_PROJECT};
    if (!row || !get_number(row, AT, "at", &clip.at_s, error) ||
        !get_number(row, DURATION, "duration", &clip.duration_s, error) ||
        !get_number(row, FROM, "from", &clip.from_s, error) ||
        !get_number(row, TO, "to", &clip.to_s, error) ||
        !(is_null(row, NOTE) || get_number(row, NOTE, "note", &clip.note, error)) ||
        !get_number(row, GAIN, "gain", &clip.gain_db, error) ||
        !get_number(row, PAN, "pan", &clip.pan, error) ||
        !get_index(vm_json_get_cell(row, PART), "part", score->parts, &clip.part, error) ||
        !(is_null(row, TAKE) ||
          get_index(vm_json_get_cell(row, TAKE), "take", score->takes, &clip.take, error)))
        return FALSE;
    g_autoptr(VmCurve) bend =
        is_null(row, BEND) ? NULL : read_bend(vm_json_get_cell(row, BEND), error);
    clip.bend = bend;
    if (!(bend || is_null(row, BEND)) || !vm_clip_check(&clip, error))
        return FALSE;
    vm_score_add_clip(score, clip);
    return TRUE;
}

static gboolean read_list(const Reader *reader, const char *name, guint max, ItemFunc read_item,
                          GError **error)
{
    JsonNode *node = json_object_get_member(reader->object, name);
    if (!node)
        return TRUE;
    JsonArray *list = vm_json_get_array(node, name, error);
    if (!list)
        return FALSE;
    if (json_array_get_length(list) > max) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” has more than the limit of %u rows"),
                    name, max);
        return FALSE;
    }
    for (guint i = 0; i < json_array_get_length(list); i++) {
        if (!read_item(reader, json_array_get_element(list, i), error)) {
            g_prefix_error(error, _("row %u of “%s”: "), i + 1, name);
            return FALSE;
        }
    }
    return TRUE;
}

gboolean vm_score_read_json(VmScore *score, JsonObject *root, const char *project_path,
                            GError **error)
{
    JsonNode *node = json_object_get_member(root, "score");
    if (!node)
        return TRUE;
    const Reader reader = {score, vm_json_get_object(node, "score", error), project_path};
    if (!reader.object)
        return FALSE;
    if (json_object_has_member(reader.object, "syllables"))
        score->syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    if (!read_grid(&reader, error) ||
        !read_list(&reader, "parts", VM_MAX_PARTS, read_part, error) ||
        !read_list(&reader, "takes", VM_MAX_TAKES, read_take, error) ||
        !read_list(&reader, "syllables", G_MAXUINT, read_syllable, error) ||
        !read_list(&reader, "clips", VM_MAX_CLIPS, read_clip, error))
        return FALSE;
    vm_score_sort(score);
    return vm_score_check(score, error);
}
