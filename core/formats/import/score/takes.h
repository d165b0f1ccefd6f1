/* The projects that a score table's `take` column names. */
#pragma once

#include "core/formats/import/importers.h"

typedef struct {
    const VmImporter *in;
    VmScore *score;
    GHashTable *indices;              /* from a cell's text, so that each is looked for once */
    double durations_s[VM_MAX_TAKES]; /* of their recordings; infinite for a missing one */
} VmTakeFinder;

VmTakeFinder *vm_take_finder_new(const VmImporter *in, VmScore *score);
void vm_take_finder_free(VmTakeFinder *finder);

/* Gives the index of the take, which is added to the score if need be, or VM_THIS_PROJECT. One that
 * is missing is kept, for the document to tell of; a file that is not a project is an error. */
gboolean vm_take_finder_find(VmTakeFinder *finder, const char *cell, int *index, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmTakeFinder, vm_take_finder_free)
