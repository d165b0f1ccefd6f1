/* What a lane shows of its own state, and its readout. They change more often than its drawing, so
 * each is a small node of its own. The origin is the top left of the plot. */
#pragma once

#include "ui/lanes/lane/kind.h"

/* The square at a lane's top left that holds the arrow for folding. */
#define VM_ARROW_PX 20

typedef enum {
    VM_LANE_FOLDED = 1 << 0,
    VM_LANE_WHOLE = 1 << 1, /* it has the whole height */
    VM_LANE_POINTED_AT = 1 << 2,
    VM_LANE_CHOSEN = 1 << 3, /* by the keys */
} VmLaneMark;

/* `marks` is a mask of VmLaneMark. `frame` is a canvas that has no means to draw. */
void vm_lane_append_state(GtkSnapshot *snapshot, GtkWidget *lane, const VmCanvas *frame,
                          const VmLaneKind *kind, guint marks);
/* Writes `text` at the top or the bottom of the lane, beside a dot at `point`. */
void vm_lane_append_readout(GtkSnapshot *snapshot, GtkWidget *lane, const VmCanvas *frame,
                            const char *text, graphene_point_t point);
