/* The Compose page's controls for one formant: a chooser, and the chosen one's shift and width. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

/* Fills `group`. `view` must outlast it. */
void vm_formant_group_fill(AdwPreferencesGroup *group, VmView *view);
