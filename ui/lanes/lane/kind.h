/* What one kind of lane shows, and what the pointer does there. */
#pragma once

#include "ui/lanes/drawing/backdrop.h"
#include "ui/lanes/lane/tool.h"

/* What a lane's width stands for. */
typedef enum {
    VM_EXTENT_VIEW,
    VM_EXTENT_RECORDING,
    VM_EXTENT_NONE, /* something other than time; it has no cursor, and no tools but its own */
} VmExtent;

typedef struct {
    const char *name; /* untranslated; shown when folded, and its size is remembered by it */
    const char *css_class;
    int min_height; /* unless it is resized or folded */
    int weight;     /* its share of the spare height */
    VmExtent extent;
    gboolean ignores_edits; /* in its drawing; its backdrop follows them */
    guint redraw_on;        /* a mask of VmViewChange, besides edits and its own axis */
    gsize memory_size;      /* of what its drawing and its tools share, which starts as zeros */
    int variant;            /* tells apart kinds that share their functions */
    gboolean has_formants;  /* to drag; their tool explains itself in a tooltip */
    /* If set, how many times its least height it takes; asked again when the tiers change. */
    int (*count_rows)(VmView *view);
    VmBackdropFunc backdrop; /* may be NULL */
    /* If set, the drawing is also out of date whenever this gives another number. */
    double (*choose_scale)(VmCanvas *frame);
    /* If set, the lane has a vertical scale that zooms and fits itself to what this finds. The
     * survey comes with its range and height. */
    void (*survey)(VmCanvas *frame, VmSurvey *survey);
    void (*draw)(VmCanvas *canvas);
    /* If set, draws over that, beneath the cursor, at every change of the view but a move of
     * the pointer or the playhead. */
    void (*draw_overlay)(VmCanvas *canvas);
    /* If set, the text for a sample and the level that it stands at; or NULL for none. */
    char *(*read_out)(VmCanvas *frame, gint64 sample, double *level);
    /* The tool for the place where the pointer is, or NULL. If not set, vm_range_tool. */
    const VmTool *(*pick_tool)(const VmDrag *drag);
    /* Picks what the context menu is to work on. If not set, the segment under the pointer. */
    void (*aim)(const VmDrag *drag);
    const char *double_click_action;
} VmLaneKind;

static inline VmAxis vm_lane_kind_get_axis(const VmLaneKind *kind, VmView *view, GtkWidget *lane)
{
    VmRange whole = {0, (double)vm_view_get_state(view)->sound->n_samples};

    return (VmAxis){kind->extent == VM_EXTENT_RECORDING ? whole : vm_view_get_range(view),
                    MAX(gtk_widget_get_width(lane) - VM_GUTTER_PX, 1)};
}
