/* The lanes, one above another, and their context menu. It holds the keyboard's focus for them. */
#pragma once

#include "ui/view.h"

#include <gtk/gtk.h>

/* As the settings schema numbers them. */
typedef enum {
    VM_ARRANGEMENT_STACKED,
    VM_ARRANGEMENT_SIDE_BY_SIDE,
    VM_ARRANGEMENT_OVERLAID,
} VmArrangement;

#define VM_TYPE_TIMELINE (vm_timeline_get_type())
G_DECLARE_FINAL_TYPE(VmTimeline, vm_timeline, VM, TIMELINE, GtkWidget)

/* Replaces the lanes with new ones that show `view`. */
void vm_timeline_arrange(VmTimeline *self, VmView *view, VmArrangement arrangement);
/* Opens the context menu at the cursor. */
void vm_timeline_show_menu(VmTimeline *self);
