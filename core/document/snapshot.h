/* A document as it stood at one moment. It never changes, so any thread may work on it. */
#pragma once

#include "core/composition/score/arrangement.h"
#include "core/composition/treatment.h"
#include "core/document/takes.h"
#include "core/formats/export/export.h"
#include "core/voice/pitch-tally.h"

typedef struct {
    VmProject *project;
    char *project_path;  /* NULL until the document is first saved */
    char *project_stamp; /* vm_path_dup_stamp() of it, when it was opened or saved */
    guint64 revision;
    VmSound *sound;
    int n_channels; /* of the recording's file */
    VmMarks *marks; /* these two may be NULL: see VmOpenPurpose */
    VmAnalysis *analysis;
    VmPitchTally tally;
    double median_pitch_hz; /* of the tally */
    VmCodebook *codebook;
    VmSource *source; /* NULL if the settings name none, or it could not be read */
    VmTreatment *treatment;
    GPtrArray *takes;           /* a VmTake for each of the score's */
    VmArrangement *arrangement; /* NULL if the score has no clips */
} VmSnapshot;

/* Cheap: all that is large is shared. */
VmSnapshot *vm_snapshot_copy(const VmSnapshot *snapshot);
void vm_snapshot_free(VmSnapshot *snapshot);

/* It borrows from the snapshot. */
VmVoice vm_snapshot_get_voice(const VmSnapshot *snapshot);
/* As vm_pitch_tally_add(): whoever changes the tracks takes the span out before, and adds it after.
 */
void vm_snapshot_tally(VmSnapshot *snapshot, VmSpan span, int weight);
gboolean vm_snapshot_lacks_source(const VmSnapshot *snapshot);
/* The text tiers of a clip's `take`, which may be VM_THIS_PROJECT. */
const GPtrArray *vm_snapshot_get_tiers(const VmSnapshot *snapshot, int take);

/* Nothing below writes over the recording, the source, or a take's project or recording. */

/* Fails with VM_ERROR_PROJECT_CHANGED rather than replace what another program has saved. */
gboolean vm_snapshot_save(const VmSnapshot *snapshot, const char *path, GError **error);
/* Replaces it all the same. */
gboolean vm_snapshot_save_over(const VmSnapshot *snapshot, const char *path, GError **error);

/* This spares the project file too. */
gboolean vm_snapshot_export(const VmSnapshot *snapshot, const VmExportFormat *format,
                            const char *path, GPtrArray *notices, const VmJob *job, GError **error);
/* Fails if `path` is one of all those files. */
gboolean vm_snapshot_spare_inputs(const VmSnapshot *snapshot, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSnapshot, vm_snapshot_free)
