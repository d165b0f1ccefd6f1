/* The other projects that a score draws on. */
#pragma once

#include "core/composition/score/material.h"
#include "core/formats/project/project.h"

/* A project as it was read, at another project's rate. Shared by reference and never changed. Its
 * own score is left out, so takes that name each other do not loop. */
typedef struct {
    char *path;
    char *checksum; /* these two are NULL if its project file could not be read */
    char *recording_path;
    GPtrArray *tiers;     /* of VmTier */
    VmMaterial *material; /* NULL if it was only checked, or could not be read */
    char *problem;        /* why it could not; else NULL */
} VmTake;

/* Fails only by being cancelled: a take that cannot be read has a problem. For any thread. */
VmTake *vm_take_open(const char *path, int rate_hz, const VmJob *job, GError **error);
VmTake *vm_take_ref(VmTake *take);
void vm_take_unref(VmTake *take);

/* An array that owns its takes. */
GPtrArray *vm_takes_new(void);
/* Borrowed; NULL if none has that path. */
VmTake *vm_takes_find(const GPtrArray *takes, const char *path);
/* One take for each of the score's: the one in `known`, which may be NULL, or else read now.
 * Unless they `are_heard`, those that are read are only checked, and get no material. */
GPtrArray *vm_takes_open(const VmScore *score, const GPtrArray *known, int rate_hz,
                         gboolean are_heard, const VmJob *job, GError **error);

/* In the rest, `takes` has one for each of the score's. */

/* Notes the checksum of each take that has none yet, or with `again`, of all that can be read. If
 * that changes `*score`, it is first replaced by a copy. Returns whether it did. */
gboolean vm_takes_note_checksums(const GPtrArray *takes, VmScore **score, gboolean again);
/* Gives a notice for each that clips draw on, and that is missing or has changed. */
void vm_takes_report(const GPtrArray *takes, const VmScore *score, GPtrArray *notices);
