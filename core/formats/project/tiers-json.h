/* The member "tiers" of the project file. */
#pragma once

#include "core/formats/project/project.h"
#include "core/formats/text/json.h"

/* Sets the project's tiers; to none if the member is missing. Its recording must be known. */
gboolean vm_project_read_tiers(VmProject *project, JsonObject *root, GError **error);
/* Writes the member and the comma after it. */
void vm_project_write_tiers(const VmProject *project, VmOutput *out);
