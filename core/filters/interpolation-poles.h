/* Which pole of one filter becomes which of the next, and the way between them. */
#pragma once

#include "core/dsp/polynomial.h"
#include "core/filters/interpolation.h"

/* Resonances that have a clear partner glide to it. The other poles move together, as the line
 * spectrum pairs of their product. Each array has the two ends. */
typedef struct {
    int n_gliding;
    double radii[2][VM_MAX_POLES_ORDER / 2];
    double angles[2][VM_MAX_POLES_ORDER / 2];
    int rest_order;
    double rest[2][VM_MAX_POLES_ORDER];
} VmPolePath;

/* From the roots of two filters. Fails if the other poles have no line spectrum pairs to be found.
 */
gboolean vm_pole_path_plan(const VmRootPair *from, const VmRootPair *to, int order,
                           gboolean may_glide, VmPolePath *path);

/* Fills a[order + 1] with the polynomial `along` the way. It is stable if the ends are. */
void vm_pole_path_follow(const VmPolePath *path, double along, double *a);
