/* Every command of the window: its name, its keys, what it needs and what it does. */
#pragma once

#include "ui/lanes/timeline.h"
#include "ui/score/page.h"
#include "ui/window/work/analyser.h"
#include "ui/window/work/exporter.h"
#include "ui/window/work/importer.h"

/* What the commands work on. */
typedef struct {
    VmWorkplace *place;
    VmTimeline *timeline;
    VmScorePage *score_page;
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
