/* Where each project was left: its range in view and its cursor. That is the editor's own memory,
 * and no part of the project. */
#pragma once

#include "ui/state/view.h"

#include <gio/gio.h>

/* Does nothing unless the view shows a project that has a file. */
void vm_places_remember(GSettings *settings, VmView *view);
/* Goes to where the view's project was left, if that is known. */
void vm_places_return(GSettings *settings, VmView *view);
