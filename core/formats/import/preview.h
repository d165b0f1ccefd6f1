/* The first rows of a table as an import understood them, even one that then failed. */
#pragma once

#include "core/formats/import/choices.h"

#define VM_PREVIEW_ROWS 6

/* Its texts are short, and have no control characters. */
typedef struct {
    char *name; /* in the header, or empty */
    VmRole role;
    char *cells[VM_PREVIEW_ROWS];
    char *meanings[VM_PREVIEW_ROWS]; /* such as "0.480 s"; NULL for all but times and pitches */
} VmPreviewColumn;

typedef struct {
    GArray *columns; /* of VmPreviewColumn */
    guint n_rows;    /* 0 if the file is not a table */
    guint n_all_rows;
    VmUnit time_unit; /* not known, if the import did not get that far */
    VmUnit pitch_unit;
    GPtrArray *offers; /* other columns that the file may have, each as for --columns */
} VmPreview;

VmPreview *vm_preview_new(void);
void vm_preview_free(VmPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmPreview, vm_preview_free)
