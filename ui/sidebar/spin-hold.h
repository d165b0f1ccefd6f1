/* Makes one step of undo of all that a spin button does while its + or − is held down. */
#pragma once

#include "ui/state/view.h"

#include <gtk/gtk.h>

typedef struct VmSpinHold VmSpinHold;

/* The spin button owns it. */
VmSpinHold *vm_spin_hold_new(GtkSpinButton *spin, VmView *view);
/* Call it before each edit. FALSE if the edit is not wanted, since the hold was cancelled. */
gboolean vm_spin_hold_step(VmSpinHold *self);
