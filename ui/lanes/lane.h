/* One strip of the timeline. A kind says what it shows and what the pointer does there; the widget
 * adds what all have in common, and keeps the drawing until it is out of date. */
#pragma once

#include "ui/lanes/backdrop.h"
#include "ui/lanes/tool.h"

/* What a lane's width stands for. */
typedef enum {
    VM_EXTENT_VIEW,
    VM_EXTENT_RECORDING,
    VM_EXTENT_NONE, /* something other than time; it has no cursor and no tools */
} VmExtent;

typedef struct {
    const char *name; /* for assistive technology; untranslated */
    const char *css_class;
    int min_height;
    int weight; /* its share of the spare height */
    VmExtent extent;
    gboolean ignores_edits; /* in its drawing; its backdrop follows them */
    guint redraw_on;        /* a mask of VmViewChange, besides edits and its own axis */
    gsize memory_size;      /* of what its drawing and its tools share, which starts as zeros */
    int variant;            /* tells apart kinds that share their functions */
    /* If set, how many times its least height it takes; asked again when the tiers change. */
    int (*count_rows)(VmView *view);
    VmBackdropFunc backdrop; /* may be NULL */
    /* If set, the drawing is also out of date whenever this gives another number. */
    double (*choose_scale)(VmCanvas *frame);
    void (*draw)(VmCanvas *canvas);
    /* If set, draws over that, beneath the cursor, at every change of the view. */
    void (*draw_overlay)(VmCanvas *canvas);
    /* The tool for the place where the pointer is. If not set, vm_range_tool. */
    const VmTool *(*pick_tool)(const VmDrag *drag);
    /* Picks what the context menu is to work on. If not set, the segment under the pointer. */
    void (*aim)(const VmDrag *drag);
    const char *double_click_action;
} VmLaneKind;

extern const VmLaneKind vm_overview_lane;
extern const VmLaneKind vm_ruler_lane;
extern const VmLaneKind vm_original_lane;
extern const VmLaneKind vm_replica_lane;
extern const VmLaneKind vm_overlaid_lane;
extern const VmLaneKind vm_label_lane;
extern const VmLaneKind vm_text_lane;
extern const VmLaneKind vm_pitch_lane;
extern const VmLaneKind vm_original_spectrogram_lane;
extern const VmLaneKind vm_replica_spectrogram_lane;
extern const VmLaneKind vm_two_pole_lane;
extern const VmLaneKind vm_spectrum_lane;
extern const VmLaneKind vm_result_lane;
extern const VmLaneKind vm_curve_lanes[VM_N_CURVES];

#define VM_TYPE_LANE (vm_lane_get_type())
G_DECLARE_FINAL_TYPE(VmLane, vm_lane, VM, LANE, GtkWidget)

GtkWidget *vm_lane_new(const VmLaneKind *kind, VmView *view);
const VmLaneKind *vm_lane_get_kind(VmLane *self);
VmView *vm_lane_get_view(VmLane *self);
gpointer vm_lane_get_memory(VmLane *self);
/* The plot begins VM_GUTTER_PX from the widget's left. */
VmAxis vm_lane_get_axis(VmLane *self);
