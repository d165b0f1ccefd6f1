/* From a file to the state that a document starts in. */
#pragma once

#include "core/document/snapshot.h"

/* Every field may be left zero. */
typedef struct {
    /* Settings, as for vm_settings_set_all(). Where they change a project's analysis, its unchecked
     * stretches are analysed again. */
    const char *const *overrides;
    const char *recording;   /* where a project's recording is now */
    gboolean accept_changed; /* keep the project's corrections on a recording that has changed, and
                                its clips on such a take */
} VmOpenOptions;

/* `mended` gets whether the state differs from the file because of its recording, or of the
 * overrides. */
VmSnapshot *vm_open(const char *path, const VmOpenOptions *options, gboolean *mended,
                    GPtrArray *notices, const VmJob *job, GError **error);
