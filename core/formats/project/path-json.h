/* A file that a project names: its recording, or a take. It is stored relative to the project, as
 * the member "path", or as "escaped_path" if its name is not UTF-8. */
#pragma once

#include "core/formats/text/json.h"

/* The absolute name. */
char *vm_project_dup_path(JsonObject *object, const char *project_path, GError **error);
/* Writes the member's name and value. */
void vm_project_write_path(VmOutput *out, const char *path, const char *project_path);
