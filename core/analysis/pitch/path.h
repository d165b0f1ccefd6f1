/* The one best path through the pitch candidates. */
#pragma once

#include "core/analysis/frames/frame.h"

/* Arrays have a row for each frame. */
typedef struct {
    gint64 n_frames;
    VmCandidate (*candidates)[VM_N_CANDIDATES];
    guint8 *voiced;      /* where the path was taken to be within the voice */
    VmCandidate *chosen; /* zeros where it passes through no candidate */
} VmPitchPath;

/* Borrows `candidates`. If `voiced` is NULL, their strengths say roughly where the voice is. Fails
 * only by being cancelled. */
VmPitchPath *vm_pitch_path_find(VmCandidate (*candidates)[VM_N_CANDIDATES], gint64 n_frames,
                                const guint8 *voiced, const VmJob *job, GError **error);
void vm_pitch_path_free(VmPitchPath *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmPitchPath, vm_pitch_path_free)
