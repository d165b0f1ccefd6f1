/* The scrollbars of the Score view. */
#pragma once

#include "ui/state/score-view.h"

#include <gtk/gtk.h>

/* For VM_SCORE_TIMES, VM_SCORE_NOTES or VM_SCORE_MATERIAL. */
GtkWidget *vm_score_scrollbar_new(VmScoreView *view, VmScoreChange axis);
