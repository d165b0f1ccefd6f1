/* Line spectrum pairs: the angles at which A(z) ± A(1/z)/z^(p+1) have their roots. They rise from 0
 * to π exactly when the filter is stable, so any mean of two sets is stable too. */
#pragma once

#include <glib.h>

/* From a[order + 1] to angles[order]. Fails if they lie too close together to be told apart. */
gboolean vm_lsp_from_direct(const double *a, int order, double *angles);
void vm_lsp_to_direct(const double *angles, int order, double *a);
