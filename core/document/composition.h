/* What a state needs, beyond its settings, in order to render its result. */
#pragma once

#include "core/document/snapshot.h"

/* Reads a source, named as the setting names it. For any thread. */
VmSource *vm_source_open(const char *name, int rate_hz, GPtrArray *notices, const VmJob *job,
                         GError **error);

/* Makes the state's treatment anew, from its settings, tracks and source. */
void vm_snapshot_renew_treatment(VmSnapshot *state);
/* Likewise its arrangement, from those, its score and its takes. It is cheap. */
void vm_snapshot_renew_arrangement(VmSnapshot *state);
