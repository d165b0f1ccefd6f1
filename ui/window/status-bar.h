/* The bar beneath the lanes: buttons that label, a readout of the place under the pointer or at
 * the cursor, and buttons that arrange and zoom. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

#define VM_TYPE_STATUS_BAR (vm_status_bar_get_type())
G_DECLARE_FINAL_TYPE(VmStatusBar, vm_status_bar, VM, STATUS_BAR, AdwBin)

/* Call it once. */
void vm_status_bar_follow(VmStatusBar *self, VmView *view);
