/* The Compose page's controls for one formant: a chooser, and the chosen one's shift and width. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

/* `view` must outlast the widget. */
void vm_formant_group_fill(AdwPreferencesGroup *widget, VmView *view);
