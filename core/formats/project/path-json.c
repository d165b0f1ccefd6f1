#include "core/formats/project/path-json.h"

#include "core/base/error.h"
#include "core/formats/files/path.h"

#include <glib/gi18n.h>

char *vm_project_dup_path(JsonObject *object, const char *project_path, GError **error)
{
    const gboolean escaped = json_object_has_member(object, "escaped_path");
    const char *text = vm_json_get_text_member(object, escaped ? "escaped_path" : "path", error);
    if (!text)
        return NULL;
    g_autofree char *path = escaped ? g_uri_unescape_string(text, NULL) : g_strdup(text);
    if (path && *path)
        return vm_path_make_absolute(path, project_path);
    g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, _("“path” is not a file name"));
    return NULL;
}

void vm_project_write_path(VmOutput *out, const char *path, const char *project_path)
{
    g_autofree char *relative = vm_path_make_relative(path, project_path);
    g_autofree char *escaped =
        g_utf8_validate(relative, -1, NULL) ? NULL : g_uri_escape_string(relative, "/", FALSE);
    vm_output_text(out, escaped ? "\"escaped_path\": " : "\"path\": ");
    vm_json_write_string(out, escaped ? escaped : relative);
}
