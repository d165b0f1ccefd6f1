/* Labels, pitch and text from other programs' files, as docs/import.md describes them. */
#pragma once

#include "core/formats/project/project.h"

#define VM_IMPORT_MAX_MB 64

/* What a file says about a project's recording. A state is the least that the stretch or frame is
 * to have: whatever differs from the project counts as edited. */
typedef struct {
    GArray *stretches; /* of VmStretch, in order and apart */
    GArray *points;    /* of VmPitchPoint, in order */
    GPtrArray *tiers;  /* of VmTier */
} VmImport;

/* Tells the format from the content. With a `tier_name`, takes only the tiers of that name. */
VmImport *vm_import_read(const char *path, const char *tier_name, const VmProject *project,
                         GPtrArray *notices, GError **error);
void vm_import_free(VmImport *import);

/* The project's tiers and then the imported ones, which replace those of the same name. */
GPtrArray *vm_import_merge_tiers(const VmImport *import, const VmProject *project);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmImport, vm_import_free)
