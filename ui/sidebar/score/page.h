/* The sidebar's page in the Score view: the parts, the selected clips, and the joins. */
#pragma once

#include "ui/commands/score/context.h"

/* It needs a document. */
GtkWidget *vm_score_sidebar_page_new(VmScoreContext *context);
