/* The header of a score table, by which it is known. */
#pragma once

#include "core/formats/import/importers.h"
#include "core/formats/import/table/sheet.h"
#include "core/formats/text/score-table.h"

typedef struct {
    VmCursor end;
    const char *separators;
    int n_cells;
    int places[VM_N_SCORE_COLUMNS]; /* −1 for a column that is not there */
    gboolean is_in_ms[VM_N_SCORE_COLUMNS];
} VmScoreHeader;

/* For a text that vm_import_is_score() knows. Fails if a column is missing or stands twice. */
gboolean vm_score_header_read(const VmImporter *in, VmScoreHeader *header, GError **error);
