/* Labels, pitch, text and scores from other programs' files, as docs/import.md describes them. */
#pragma once

#include "core/formats/import/preview.h"
#include "core/formats/project/project.h"

#define VM_IMPORT_MAX_MB 64

/* What a file says about a project's recording. A state is the least that the stretch or frame is
 * to have: whatever differs from the project counts as edited. */
typedef struct {
    GArray *stretches; /* of VmStretch, in order and apart */
    GArray *points;    /* of VmPitchPoint, in order */
    GPtrArray *tiers;  /* of VmTier */
    VmScore *score;    /* in place of the project's; NULL leaves that */
    char *summary;     /* what follows "took": all that in words, or why it is nothing */
    char *reading;     /* a table's columns and units in words; NULL for another file */
} VmImport;

/* What the user says of a file, and what else it needs. Any of it may be NULL. */
typedef struct {
    const char *tier;     /* take only the tiers of this name; for MIDI, the project's syllables */
    const char *columns;  /* as for vm_roles_parse() */
    const char *unit;     /* as for vm_units_parse() */
    VmPreview *preview;   /* a new one, to be filled; advice then speaks of it and not of flags */
    const VmVoice *voice; /* the project's, which a MIDI file cannot do without */
    const char *project_path;
} VmImportRequest;

/* Tells the format from the content. `request` may be NULL. */
VmImport *vm_import_read(const char *path, const VmImportRequest *request, const VmProject *project,
                         GPtrArray *notices, GError **error);
gboolean vm_import_is_empty(const VmImport *import);
void vm_import_free(VmImport *import);

/* The project's tiers and then the imported ones, which replace those of the same name. */
GPtrArray *vm_import_merge_tiers(const VmImport *import, const VmProject *project);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmImport, vm_import_free)
