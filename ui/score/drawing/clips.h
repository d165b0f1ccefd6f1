/* Draws the clips of the roll. */
#pragma once

#include "ui/score/drawing/blocks.h"

/* How far a clip's drawing may reach beyond the ends of its block. */
#define VM_CLIP_REACH_PX 4

/* The style sheets name these part_1_color and so on. Further parts take them again. */
#define VM_N_PART_COLOURS 8
GdkRGBA vm_part_colour(GtkWidget *widget, int part);

/* Those that reach into the plot. Small ones are plain rectangles, so that the time that it takes
 * is bounded by the size of the plot. */
void vm_clips_draw(VmStage *stage, const VmOwnRow *own_row);
