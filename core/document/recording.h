/* Finding a project's recording again, and making sure that it is the same one. */
#pragma once

#include "core/document/open.h"

typedef struct {
    VmSound *sound;    /* NULL on failure */
    int n_channels;    /* of its file */
    gboolean mended;   /* it lay elsewhere, or had changed; the project now says so */
    gboolean reshaped; /* its length or rate is new, so what is automatic must be found again */
} VmFoundRecording;

/* Fails with VM_ERROR_RECORDING_MISSING or VM_ERROR_RECORDING_CHANGED where the user can help. */
VmFoundRecording vm_recording_find(VmProject *project, const char *project_path,
                                   const VmOpenOptions *options, GPtrArray *notices,
                                   const VmJob *job, GError **error);
