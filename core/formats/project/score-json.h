/* The "score" member of a project file. Every number reads back exactly as it was. */
#pragma once

#include "core/composition/score/score.h"
#include "core/formats/text/json.h"

#define VM_NOTES_PER_OCTAVE 12

/* Fills a new score, from a root that may lack the member. */
gboolean vm_score_read_json(VmScore *score, JsonObject *root, const char *project_path,
                            GError **error);
/* Writes the member and the comma after it, or nothing for a score that is as good as new. */
void vm_score_write_json(const VmScore *score, VmOutput *out, const char *project_path);
