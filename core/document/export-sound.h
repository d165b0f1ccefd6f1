/* A snapshot's result as a sound file: its score if that has clips, else its shaped recording. */
#pragma once

#include "core/document/snapshot.h"

/* Every field may be left zero. */
typedef struct {
    VmSpan range;     /* samples of the result, cut to its length; empty for all of it */
    const char *part; /* of the score, muted or not; NULL for all that are heard */
} VmExcerpt;

gint64 vm_snapshot_count_result_samples(const VmSnapshot *snapshot);

/* Renders on all cores, and writes as it goes. `excerpt` may be NULL. It spares the same files as
 * vm_snapshot_export(), and fails if a source or a take that would be heard is missing. */
gboolean vm_snapshot_export_sound(const VmSnapshot *snapshot, const VmExcerpt *excerpt,
                                  const char *path, GPtrArray *notices, const VmJob *job,
                                  GError **error);
