/* Scrolling and zooming the Score view. */
#pragma once

#include "ui/state/score-view.h"

/* `interval` at `factor` times its length, with `pivot` at the same share of it. */
VmInterval vm_interval_zoom(VmInterval interval, double factor, double pivot);
VmInterval vm_interval_shift(VmInterval interval, double distance);

/* One step out (+1) or in (−1), about the cursor if that is in sight. */
void vm_score_sight_zoom(VmScoreView *view, int direction);
/* Shows every clip; with none, some bars and the voice's own register. */
void vm_score_sight_fit(VmScoreView *view);
/* Each scrolls only if it has to. */
void vm_score_sight_reveal_time(VmScoreView *view, double time_s);
void vm_score_sight_reveal_note(VmScoreView *view, double note);
void vm_score_sight_reveal_material(VmScoreView *view, VmInterval material);
