/* From a file to the state that a document starts in. */
#pragma once

#include "core/document/snapshot.h"

/* As vm_document_open() describes. */
VmSnapshot *vm_open(const char *path, const char *const *overrides, GPtrArray *notices,
                    const VmJob *job, GError **error);
