/* The lanes, one above another, and their context menu. It holds the keyboard's focus for them. */
#pragma once

#include "ui/state/view.h"

#include <gtk/gtk.h>

#define VM_TYPE_TIMELINE (vm_timeline_get_type())
G_DECLARE_FINAL_TYPE(VmTimeline, vm_timeline, VM, TIMELINE, GtkWidget)

/* Shows `view` in the lanes that the settings call for. Call it once. */
void vm_timeline_follow(VmTimeline *self, VmView *view, GSettings *settings);
/* Opens the context menu at the cursor. */
void vm_timeline_show_menu(VmTimeline *self);
/* Opens the editor of the active curve's breakpoint at the cursor. That curve must be shown. */
void vm_timeline_edit_breakpoint(VmTimeline *self);
