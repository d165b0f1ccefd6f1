/* Making a moving all-pole filter safe to run in direct form. */
#pragma once

#include "core/dsp/lpc.h"

/* Adds a floor of white noise to the filter's spectrum. A direct form keeps its past output, not
 * its energy, so when it moves it bursts by as much as its spectrum is deep. */
void vm_direct_add_floor(float *reflection, int order);

/* A succession of filters, each of which is stable, as is every mean of two neighbours. */
typedef struct {
    int order;
    gboolean single_precision;
    gboolean begun;
    float reflection[VM_MAX_ORDER]; /* the present filter */
    double a[VM_MAX_ORDER + 1];
} VmDirectPath;

void vm_direct_path_start(VmDirectPath *path, int order, gboolean single_precision);
/* Moves to wanted[order], or as far towards it as is safe. */
void vm_direct_path_step(VmDirectPath *path, const float *wanted);
