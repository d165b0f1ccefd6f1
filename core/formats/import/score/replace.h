/* What the readers of scores share. */
#pragma once

#include "core/formats/import/importers.h"

/* Makes the import's result the project's score with the clips, parts, takes and grid of `read`.
 * A part or take that the project has already keeps what is known of it. Fails beyond the limits
 * of a score. */
gboolean vm_import_replace_score(VmImporter *in, const VmScore *read, GError **error);
