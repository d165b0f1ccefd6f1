/* One strip of the timeline. A kind says what it shows and what the pointer does there; the widget
 * adds what all have in common, and keeps the drawing until it is out of date. */
#pragma once

#include "ui/lanes/canvas.h"
#include "ui/lanes/tool.h"

typedef struct {
    const char *name; /* for assistive technology; untranslated */
    const char *css_class;
    int min_height;
    int weight;         /* its share of the spare height */
    gboolean shows_all; /* its axis is the whole recording, not the range in view */
    guint redraw_on;    /* a mask of VmViewChange, besides the document and its own axis */
    void (*draw)(VmCanvas *canvas);
    /* If set, draws over that, beneath the cursor, at every change of the view. */
    void (*draw_overlay)(VmCanvas *canvas);
    /* The tool for the place where the pointer is. If not set, vm_range_tool. */
    const VmTool *(*pick_tool)(const VmDrag *drag);
} VmLaneKind;

extern const VmLaneKind vm_overview_lane;
extern const VmLaneKind vm_ruler_lane;
extern const VmLaneKind vm_original_lane;
extern const VmLaneKind vm_replica_lane;
extern const VmLaneKind vm_overlaid_lane;
extern const VmLaneKind vm_label_lane;
extern const VmLaneKind vm_pitch_lane;

#define VM_TYPE_LANE (vm_lane_get_type())
G_DECLARE_FINAL_TYPE(VmLane, vm_lane, VM, LANE, GtkWidget)

GtkWidget *vm_lane_new(const VmLaneKind *kind, VmView *view);
const VmLaneKind *vm_lane_get_kind(VmLane *self);
VmView *vm_lane_get_view(VmLane *self);
/* The plot begins VM_GUTTER_PX from the widget's left. */
VmAxis vm_lane_get_axis(VmLane *self);
