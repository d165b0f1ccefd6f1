/* What a state needs, beyond its settings, in order to render its result. */
#pragma once

#include "core/document/snapshot.h"

/* Reads a source, named as the setting names it. For any thread. */
VmSource *vm_source_open(const char *name, int rate_hz, GPtrArray *notices, const VmJob *job,
                         GError **error);

/* The takes of a score that is to replace the state's, with notices of those that are amiss. What
 * the state has is not read again, unless it was missing. For any thread. */
GPtrArray *vm_snapshot_open_takes(const VmSnapshot *state, const VmScore *score, GPtrArray *notices,
                                  const VmJob *job, GError **error);

/* Makes the state's treatment anew, from its settings, tracks and source. */
void vm_snapshot_renew_treatment(VmSnapshot *state);
/* Likewise its arrangement, from those, its score and its takes. It is cheap. */
void vm_snapshot_renew_arrangement(VmSnapshot *state);
