/* What the pointer does in a lane, from press to release. */
#pragma once

#include "ui/lanes/drawing/axis.h"
#include "ui/lanes/drawing/scale.h"

#include <gtk/gtk.h>

/* How near the pointer must come to grab something, or to snap to it. */
#define VM_GRAB_PX 6

typedef struct {
    VmView *view;
    GtkWidget *lane;
    gpointer memory; /* the lane's */
    int variant;
    VmAxis axis;
    VmScale *levels; /* of a lane that surveys */
    double height;
    double x; /* the pointer, within the plot */
    double y;
    GdkModifierType modifiers;

    /* As they were before the press. */
    VmRange old_range;
    VmSpan old_selection;
    gint64 old_cursor;

    double held;     /* the tool's own: the position that it took hold of */
    GError *refusal; /* why its last move could not be made, to be told on release */
} VmDrag;

typedef struct {
    const char *cursor_name;
    void (*press)(VmDrag *drag);
    void (*move)(VmDrag *drag); /* may be NULL */
    /* May be NULL. After a cancelled drag, the view and the selection are put back for it. */
    void (*release)(VmDrag *drag, gboolean cancelled);
    /* If set, the tooltip for the place where the tool was just picked. */
    char *(*explain)(const VmDrag *drag);
    gboolean double_click_selects; /* the segment */
} VmTool;

/* A drag selects a range. A click places the cursor, or with the second tool selects a segment. */
extern const VmTool vm_range_tool;
extern const VmTool vm_segment_tool;
/* Drags the boundary nearest to the pointer. */
extern const VmTool vm_boundary_tool;

/* The boundary within reach of the pointer, or VM_NOWHERE. */
gint64 vm_drag_find_boundary(const VmDrag *drag);
/* Whether the pencil is on, or Ctrl is held in its place. */
gboolean vm_drag_draws(const VmDrag *drag);
