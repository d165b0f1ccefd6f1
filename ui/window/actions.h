/* Every command of the window and of its correcting view: its name, its keys, what it needs and
 * what it does. */
#pragma once

#include "ui/lanes/timeline.h"
#include "ui/score/page.h"
#include "ui/window/score/actions.h"
#include "ui/window/score/note-entry.h"
#include "ui/window/work/analyser.h"
#include "ui/window/work/exporter.h"
#include "ui/window/work/importer.h"

/* What the commands work on. */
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

void vm_actions_install(GtkWidgetClass *window_class);
/* Gives the window its keys and the actions that have a state. `targets` must last as it does. */
void vm_actions_attach(VmTargets *targets);
/* Enables those whose needs are met. */
void vm_actions_update(const VmTargets *targets);
