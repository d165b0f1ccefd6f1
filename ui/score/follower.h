/* Keeps in sight what moves in the Score view: the playhead, the cursor and the selection. */
#pragma once

#include "ui/state/score-view.h"

/* It fits the view to the score when that is first shown, and lasts as long as `owner`. */
void vm_follower_attach(GObject *owner, VmScoreView *view);
