/* A drawing of a plot and its gutter, kept as upright slats of pixels. When it is drawn again, the
 * slats that come out the same stay the same nodes, so the window repaints only the others. It
 * compares pixels, and so needs to know nothing of what was changed. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

/* One of zeros is empty. */
typedef struct {
    GskRenderNode *node; /* NULL when out of date */
    GArray *slats;
    GHashTable *captions; /* for its canvas */
} VmLayer;

/* Gives `canvas` the means to draw a plot of that width. */
void vm_layer_begin(VmLayer *layer, VmCanvas *canvas, GtkWidget *widget, double width);
/* Takes them back, and sets the node. */
void vm_layer_end(VmLayer *layer, VmCanvas *canvas);
/* Drops the node, and keeps the slats to compare with. */
void vm_layer_invalidate(VmLayer *layer);
void vm_layer_clear(VmLayer *layer);
