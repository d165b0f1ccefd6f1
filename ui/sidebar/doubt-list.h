/* The open doubts, in their order. However many there are, it lists only a few dozen: those
 * around the one last gone to. Activating a row activates win.go-to-doubt. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

#define VM_TYPE_DOUBT_LIST (vm_doubt_list_get_type())
G_DECLARE_FINAL_TYPE(VmDoubtList, vm_doubt_list, VM, DOUBT_LIST, AdwBin)

/* Brings it up to date. `changes` is a mask of VmViewChange. */
void vm_doubt_list_update(VmDoubtList *self, VmView *view, guint changes);
