/* The formats in which parameters and scores are exported. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/composition/score/arrangement.h"
#include "core/formats/project/project.h"
#include "core/voice/voice.h"

/* Everything is borrowed. */
typedef struct {
    const VmProject *project;
    VmVoice voice;
    const VmAnalysis *analysis;
    const VmArrangement *arrangement; /* of the score; only clips from takes need it */
    const char *project_path;         /* NULL if it has none yet */
} VmExportSource;

typedef struct {
    const char *name;      /* as --format spells it */
    const char *title;     /* for people; untranslated */
    const char *suffix;    /* ends the name of its file, and is no other format's */
    const char *companion; /* added to the name for a second file; NULL if there is none */
} VmExportFormat;

gsize vm_export_count_formats(void);
const VmExportFormat *vm_export_get_format(gsize index);
/* Fails with VM_ERROR_USAGE, listing the formats. */
const VmExportFormat *vm_export_find_format(const char *name, GError **error);

/* Whether it writes notes and clips, rather than the voice's parameters. */
gboolean vm_export_format_is_of_score(const VmExportFormat *format);

/* What a source may lack for the others. Without marks it needs no arrangement either. */
gboolean vm_export_format_needs_analysis(const VmExportFormat *format);
gboolean vm_export_format_needs_marks(const VmExportFormat *format);

/* Whether there is a composition beyond a fixed window, the one part of it that exports follow. */
gboolean vm_export_omits_composition(const VmSettings *settings);

/* Atomic: on failure an old file is left whole. */
gboolean vm_export(const VmExportSource *source, const VmExportFormat *format, const char *path,
                   GPtrArray *notices, const VmJob *job, GError **error);
