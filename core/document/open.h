/* From a file to the state that a document starts in. */
#pragma once

#include "core/document/snapshot.h"

/* What a document is opened for. It then holds only what that needs, and a project is spared the
 * work of deriving the rest. Its recording, source and takes are always read and checked. */
typedef enum {
    VM_OPEN_TO_REVIEW, /* everything */
    VM_OPEN_TO_RENDER, /* no analysis */
    VM_OPEN_TO_AMEND,  /* nor marks, an arrangement or the takes' material: it can be edited and
                          saved, but not heard */
} VmOpenPurpose;

/* Every field may be left zero. */
typedef struct {
    /* Settings, as for vm_settings_set_all(). Where they change a project's analysis, its unchecked
     * stretches are analysed again. */
    const char *const *overrides;
    const char *recording;   /* where a project's recording is now */
    gboolean accept_changed; /* keep the project's corrections on a recording that has changed, and
                                its clips on such a take */
    VmOpenPurpose purpose;
} VmOpenOptions;

/* `mended` gets whether the state differs from the file because of its recording, or of the
 * overrides. */
VmSnapshot *vm_open(const char *path, const VmOpenOptions *options, gboolean *mended,
                    GPtrArray *notices, const VmJob *job, GError **error);
