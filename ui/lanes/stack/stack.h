/* The timeline's rows, one above another: how tall each is, which are folded, which has the whole
 * height, and which the keys work on. Sizes and folds are kept in the settings, by the name of the
 * row's kind. A row is known by its index, whether or not it is shown. */
#pragma once

#include "ui/lanes/lane/lane.h"

#define VM_NO_ROW (-1)

typedef struct VmStack VmStack;

/* `widget` lies in a viewport and holds the rows. Of these, the first `n_pinned` stay at the top
 * while the others scroll beneath them. */
VmStack *vm_stack_new(GtkWidget *widget, VmView *view, GSettings *settings,
                      const VmLaneKind *const *kinds, int n_rows, int n_pinned);
void vm_stack_free(VmStack *stack);

/* Shows a row, with a second lane in its right half unless `beside` is NULL. */
void vm_stack_add_row(VmStack *stack, int row, const VmLaneKind *beside);
void vm_stack_remove_row(VmStack *stack, int row);
gboolean vm_stack_has_row(VmStack *stack, int row);
/* The first lane of a row that is shown. */
VmLane *vm_stack_get_lane(VmStack *stack, int row);

/* For the widget's own functions of these names. */
int vm_stack_measure(VmStack *stack, GtkOrientation orientation);
void vm_stack_allocate(VmStack *stack, int width, int height);

/* Where a row lies in the widget, or will once it is laid out. */
GdkRectangle vm_stack_locate(VmStack *stack, int row);
/* The row at that height of the widget, or VM_NO_ROW. */
int vm_stack_find_row(VmStack *stack, double y);
/* Brings a row into sight: unfolds it, ends another's whole height, and scrolls. */
void vm_stack_reveal(VmStack *stack, int row);

/* The keys work on the row that is pointed at, else on the one last chosen. */
int vm_stack_get_current(VmStack *stack);
void vm_stack_point_at(VmStack *stack, int row);
void vm_stack_choose(VmStack *stack, int row);
/* Chooses and marks the row above (−1) or below (+1). The whole height goes with it. */
void vm_stack_step(VmStack *stack, int direction);

gboolean vm_stack_is_folded(VmStack *stack, int row);
void vm_stack_toggle_fold(VmStack *stack, int row);
/* The row that has the whole height beneath the pinned ones, or VM_NO_ROW. */
int vm_stack_get_whole(VmStack *stack);
void vm_stack_set_whole(VmStack *stack, int row);

/* Drags the lower edge of a row. Each distance counts from where the edge was at first. */
void vm_stack_begin_resize(VmStack *stack);
void vm_stack_resize(VmStack *stack, int row, int distance);
void vm_stack_end_resize(VmStack *stack, gboolean keep);
/* Gives every row its usual size. */
void vm_stack_reset_sizes(VmStack *stack);
/* That, with none folded, and every scale fitting itself. */
void vm_stack_reset(VmStack *stack);

/* The row's vertical scale, or NULL if it has none in sight. Redraw after changing it. */
VmScale *vm_stack_get_scale(VmStack *stack, int row);
void vm_stack_redraw(VmStack *stack);
