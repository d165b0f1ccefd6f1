/* A popover in which a breakpoint is typed. */
#pragma once

#include "ui/state/view.h"

#include <gtk/gtk.h>

#define VM_TYPE_BREAKPOINT_EDITOR (vm_breakpoint_editor_get_type())
G_DECLARE_FINAL_TYPE(VmBreakpointEditor, vm_breakpoint_editor, VM, BREAKPOINT_EDITOR, GtkPopover)

/* Opens on the active curve's selected breakpoint, else on a new one at the cursor. */
void vm_breakpoint_editor_open(VmBreakpointEditor *self, VmView *view);
