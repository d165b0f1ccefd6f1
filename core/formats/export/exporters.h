/* The writers behind the table in export.c, one file each. */
#pragma once

#include "core/formats/export/export.h"
#include "core/formats/files/output.h"

/* A polynomial needs nearly all that a double holds. */
#define VM_FILTER_DIGITS 14

/* One export in progress. A writer need not check its writes. */
typedef struct {
    const VmExportSource *source;
    const char *path;
    VmOutput *out;
    VmOutput *companion; /* where the format has a second file */
    GPtrArray *notices;
    const VmJob *job;
} VmExport;

/* Whether it is standard output or the like, which lies in no folder of the user's. */
gboolean vm_export_is_to_device(const char *path);

gboolean vm_export_csv(const VmExport *export, GError **error);
gboolean vm_export_periods(const VmExport *export, GError **error);
gboolean vm_export_formants(const VmExport *export, GError **error);
gboolean vm_export_textgrid(const VmExport *export, GError **error);
gboolean vm_export_pitchtier(const VmExport *export, GError **error);
gboolean vm_export_pointprocess(const VmExport *export, GError **error);
gboolean vm_export_praat_lpc(const VmExport *export, GError **error);
gboolean vm_export_praat_formant(const VmExport *export, GError **error);
gboolean vm_export_audacity(const VmExport *export, GError **error);
gboolean vm_export_lab(const VmExport *export, GError **error);
gboolean vm_export_csound(const VmExport *export, GError **error);
gboolean vm_export_csound_poles(const VmExport *export, GError **error);
gboolean vm_export_rtcmix(const VmExport *export, GError **error);
gboolean vm_export_sptk(const VmExport *export, GError **error);
gboolean vm_export_score(const VmExport *export, GError **error);
gboolean vm_export_midi(const VmExport *export, GError **error);
