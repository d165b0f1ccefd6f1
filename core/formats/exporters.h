/* The writers behind the table in export.c, one file each. */
#pragma once

#include "core/formats/export.h"
#include "core/formats/output.h"

/* One export in progress. A writer need not check its writes. */
typedef struct {
    const VmExportSource *source;
    VmOutput *out;
    GPtrArray *notices;
    const VmJob *job;
} VmExport;

gboolean vm_export_csv(const VmExport *export, GError **error);
gboolean vm_export_periods(const VmExport *export, GError **error);
gboolean vm_export_textgrid(const VmExport *export, GError **error);
