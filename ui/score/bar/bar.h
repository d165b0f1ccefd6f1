/* The bar beneath the Score view: the chief commands, the grid, what is selected, and the zoom. */
#pragma once

#include "ui/state/score-view.h"

#include <adwaita.h>

#define VM_TYPE_SCORE_BAR (vm_score_bar_get_type())
G_DECLARE_FINAL_TYPE(VmScoreBar, vm_score_bar, VM, SCORE_BAR, AdwBin)

GtkWidget *vm_score_bar_new(VmScoreView *view);
