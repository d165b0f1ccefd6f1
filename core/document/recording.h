/* Finding a project's recording again, and making sure that it is the same one. */
#pragma once

#include "core/document/open.h"

typedef struct {
    VmSound *sound;    /* NULL on failure */
    int n_channels;    /* of its file */
    gboolean mended;   /* it lay elsewhere, or had changed; the project now says so */
    gboolean reshaped; /* its length or rate is new, so what is automatic must be found again */
    VmSpan gained;     /* samples of the same file that were not read before, and have no tracks */
    gboolean is_unproven; /* nothing shows that it is the same, until vm_recording_confirm() does */
} VmFoundRecording;

/* Fails with VM_ERROR_RECORDING_MISSING or VM_ERROR_RECORDING_CHANGED where the user can help. */
VmFoundRecording vm_recording_find(VmProject *project, const char *project_path,
                                   const VmOpenOptions *options, GPtrArray *notices,
                                   const VmJob *job, GError **error);

/* Where it is looked for: in its place, or if it has left that, beside the project. */
char *vm_recording_dup_path(const VmProject *project, const char *project_path);
/* Carries the project's tracks over to a sound of another rate or length, by time. */
void vm_recording_reshape_tracks(VmProject *project, const VmSound *sound);

/* Takes an unproven recording for the project's own if a new analysis of it agrees with the saved
 * tracks. Else it fails with VM_ERROR_RECORDING_CHANGED. */
gboolean vm_recording_confirm(const VmProject *project, VmSpan gained, const VmAnalysis *analysis,
                              GPtrArray *notices, GError **error);

/* Gives a sound that was just read the project's length, if only padding lies between the two. */
gboolean vm_recording_even_out(VmSound *sound, const VmProject *project, GError **error);
