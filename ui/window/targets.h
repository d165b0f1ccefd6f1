/* The parts of a window that its commands work on. */
#pragma once

#include "ui/lanes/timeline.h"
#include "ui/score/page.h"
#include "ui/window/score/actions.h"
#include "ui/window/score/note-entry.h"
#include "ui/window/work/analyser.h"
#include "ui/window/work/exporter.h"
#include "ui/window/work/importer.h"

typedef struct {
    VmWorkplace *place;
    VmTimeline *timeline;
    VmScorePage *score_page;
    VmScoreContext *score;
    VmScoreActions *score_actions;
    VmNoteEntry *note_entry;
    VmOpener *opener;
    VmSaver *saver;
    VmImporter *importer;
    VmExporter *exporter;
    VmAnalyser *analyser;
} VmTargets;

/* Those of the view that is shown. */
GtkWidget *vm_targets_get_lanes(const VmTargets *targets);
void vm_targets_focus_lanes(const VmTargets *targets);
