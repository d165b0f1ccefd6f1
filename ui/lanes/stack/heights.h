/* How rows share the height of the page: arithmetic alone, in pixels. */
#pragma once

#include <glib.h>

/* A row takes its base, and by its weight a share of what all the bases leave. */
typedef struct {
    int base;
    double weight;
} VmRowSize;

typedef struct {
    VmRowSize size;
    VmRowSize usual; /* its size until an edge is dragged */
    int least;
    gboolean is_rigid; /* folded or not shown: it takes its base, and no drag changes it */
    int height;
} VmRowHeight;

/* Sets each height from the sizes. Rows whose bases are too much for the page run over it. */
void vm_heights_share(VmRowHeight *rows, int n_rows, int page);
/* Moves the lower edge of rows[edge] down by `distance`, or as far as it can go, and sets the sizes
 * that give the new heights. The rows that it moves toward give way; once those beneath can give no
 * more, they run over the page if `may_overflow`. */
void vm_heights_drag(VmRowHeight *rows, int n_rows, int page, int edge, int distance,
                     gboolean may_overflow);
