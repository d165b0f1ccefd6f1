/* Puts the table of actions.h to work in a window: binds its keys, enables its rows and runs them.
 */
#pragma once

#include "ui/window/targets.h"

void vm_dispatch_install(GtkWidgetClass *window_class);
/* Gives the window its keys and the actions that have a state. `targets` must last as it does. */
void vm_dispatch_attach(VmTargets *targets);
/* Enables those whose needs are met. */
void vm_dispatch_update(const VmTargets *targets);
