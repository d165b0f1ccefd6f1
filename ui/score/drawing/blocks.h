/* Where the clips lie in the roll. */
#pragma once

#include "ui/score/drawing/stage.h"

/* Whole pixels. */
typedef struct {
    double left;
    double right;
    double top;
    double bottom;
} VmBlock;

/* The parts that have clips at their own pitch share that row, each in a band of it. */
typedef struct {
    int n_bands;
    guint8 bands[VM_MAX_PARTS];
} VmOwnRow;

VmOwnRow vm_own_row_divide(const VmScore *score);
VmBlock vm_block_of(const VmStage *stage, const VmOwnRow *own_row, const VmClip *clip);

/* The clip that shows at that place, or is within a few pixels of it; or NULL. */
const VmClip *vm_blocks_find(const VmStage *stage, double x, double y);
/* Appends the ids of the clips that reach into `area`. */
void vm_blocks_list(const VmStage *stage, VmBlock area, GArray *ids);
