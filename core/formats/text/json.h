/* JSON through json-glib, with the bounds and type checks that it lacks. Errors name no file. */
#pragma once

#include "core/formats/files/output.h"

#include <json-glib/json-glib.h>

#define VM_JSON_MAX_MB 256
#define VM_JSON_MAX_DEPTH 16
#define VM_JSON_MAX_MILLION_VALUES 16 /* the longest recording has 12.5 million pitch frames */

/* `text` is UTF-8, with or without a byte-order mark. */
JsonNode *vm_json_parse(const char *text, gsize length, GError **error);

/* NULL beyond the end. */
JsonNode *vm_json_get_cell(JsonArray *row, guint index);

/* Each takes NULL for a node that is missing, and names the node `what` in its error. */
JsonObject *vm_json_get_object(JsonNode *node, const char *what, GError **error);
JsonArray *vm_json_get_array(JsonNode *node, const char *what, GError **error);
const char *vm_json_get_string(JsonNode *node, const char *what, GError **error);
const char *vm_json_get_text_member(JsonObject *object, const char *name, GError **error);
gboolean vm_json_get_number(JsonNode *node, const char *what, double low, double high,
                            double *number, GError **error);
gboolean vm_json_get_integer(JsonNode *node, const char *what, gint64 low, gint64 high,
                             gint64 *integer, GError **error);

/* `text` in quotes, escaped. */
char *vm_json_quote(const char *text);
void vm_json_write_string(VmOutput *output, const char *text);
