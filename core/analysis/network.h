/* A small neural network over a sequence of rows: one layer that widens each row, residual layers
 * that each see a row and the two at a set distance from it, and one number out. */
#pragma once

#include <glib.h>

#define VM_MAX_LAYERS 8

typedef struct {
    int n_inputs;
    int width; /* a multiple of 16 */
    int n_layers;
    int distances[VM_MAX_LAYERS]; /* 0 for a layer that sees each row alone */
    /* For the input layer, each residual layer and the output in turn: the biases, then a matrix
     * [in][out] for each row seen, the earliest first. */
    const float *weights;
} VmNetwork;

/* How many rows to either side of its own bear on an output. */
int vm_network_reach(const VmNetwork *network);

/* From in[reach + n_rows + reach][n_inputs] to out[n_rows]. */
void vm_network_run(const VmNetwork *network, const float *in, int n_rows, float *out);
