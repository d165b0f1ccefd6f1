/* What the pointer does to the lanes themselves: at their edges, their titles and their scales. */
#pragma once

#include "ui/lanes/stack/stack.h"

typedef struct VmHandles VmHandles;

/* `widget` is the one that holds the stack's rows. */
VmHandles *vm_handles_new(GtkWidget *widget, VmStack *stack, VmView *view);
void vm_handles_free(VmHandles *handles);
/* Whether a point of the widget is on a title, a scale or a folded lane. */
gboolean vm_handles_is_on_frame(VmHandles *handles, double x, double y);
