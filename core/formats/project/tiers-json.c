#include "core/formats/project/tiers-json.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define POINTS "points"
#define INTERVALS "intervals"

static gboolean read_text(VmTier *tier, JsonNode *node, double duration_s, GError **error)
{
    JsonArray *row = vm_json_get_array(node, "row", error);
    double start_s = 0;
    double end_s = 0;
    if (!row ||
        !vm_json_get_number(vm_json_get_cell(row, 0), "start", 0, duration_s, &start_s, error) ||
        !vm_json_get_number(vm_json_get_cell(row, 1), "end", 0, duration_s, &end_s, error))
        return FALSE;
    const char *text = vm_json_get_string(vm_json_get_cell(row, 2), "text", error);
    if (!text)
        return FALSE;
    if (vm_tier_append(tier, start_s, end_s, text))
        return TRUE;
    return vm_refuse_input(error, _("its times are out of order"));
}

static VmTier *read_tier(JsonNode *node, double duration_s, GError **error)
{
    JsonObject *object = vm_json_get_object(node, "tier", error);
    const char *name = object ? vm_json_get_text_member(object, "name", error) : NULL;
    if (!name)
        return NULL;
    const gboolean is_points = json_object_has_member(object, POINTS);
    const char *kind = is_points ? POINTS : INTERVALS;
    JsonArray *rows = vm_json_get_array(json_object_get_member(object, kind), kind, error);
    if (!rows)
        return NULL;
    g_autoptr(VmTier) tier = vm_tier_new(name, is_points);
    for (guint i = 0; i < json_array_get_length(rows); i++) {
        if (!read_text(tier, json_array_get_element(rows, i), duration_s, error)) {
            g_prefix_error(error, _("row %u: "), i + 1);
            return NULL;
        }
    }
    return g_steal_pointer(&tier);
}

gboolean vm_project_read_tiers(VmProject *project, JsonObject *root, GError **error)
{
    project->tiers = vm_tiers_new();
    if (!json_object_has_member(root, "tiers"))
        return TRUE;
    JsonArray *list = vm_json_get_array(json_object_get_member(root, "tiers"), "tiers", error);
    if (!list)
        return FALSE;
    for (guint i = 0; i < json_array_get_length(list) && i <= VM_MAX_TIERS; i++) {
        VmTier *tier =
            read_tier(json_array_get_element(list, i), vm_project_duration_s(project), error);
        if (!tier) {
            g_prefix_error(error, _("tier %u: "), i + 1);
            return FALSE;
        }
        g_ptr_array_add(project->tiers, tier);
    }
    return vm_tiers_check_size(project->tiers, error);
}

static void write_tier(const VmTier *tier, VmOutput *out)
{
    vm_output_text(out, "\n    {\"name\": ");
    vm_json_write_string(out, tier->name);
    vm_output_printf(out, ", \"%s\": [", tier->is_points ? POINTS : INTERVALS);
    for (guint i = 0; i < tier->texts->len; i++) {
        const VmText *text = vm_tier_get(tier, i);
        vm_output_text(out, i > 0 ? ",\n      [" : "\n      [");
        vm_output_exact(out, text->start_s);
        vm_output_text(out, ", ");
        vm_output_exact(out, text->end_s);
        vm_output_text(out, ", ");
        vm_json_write_string(out, text->text);
        vm_output_text(out, "]");
    }
    vm_output_text(out, "\n    ]}");
}

void vm_project_write_tiers(const VmProject *project, VmOutput *out)
{
    vm_output_text(out, "  \"tiers\": [");
    for (guint i = 0; i < project->tiers->len; i++) {
        vm_output_text(out, i > 0 ? "," : "");
        write_tier(project->tiers->pdata[i], out);
    }
    vm_output_text(out, "\n  ],\n");
}
