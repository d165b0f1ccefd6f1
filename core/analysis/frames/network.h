/* A small neural network over a sequence of rows: one layer that widens each row, residual layers
 * that each see a row and the two at a set distance from it, and a few numbers out. */
#pragma once

#include <glib.h>

#define VM_MAX_LAYERS 8

typedef struct {
    int n_inputs;
    int n_outputs;
    int width; /* a multiple of 16 */
    int n_layers;
    int distances[VM_MAX_LAYERS]; /* 0 for a layer that sees each row alone */
    /* For the input layer and each residual layer in turn: the biases, then a matrix [in][out] for
     * each row seen, the earliest first. Then for each output, its bias and `width` weights. */
    const float *weights;
} VmNetwork;

/* How many rows to either side of its own bear on an output. */
int vm_network_reach(const VmNetwork *network);

/* From in[reach + n_rows + reach][n_inputs] to out[n_rows][n_outputs]. */
void vm_network_run(const VmNetwork *network, const float *in, int n_rows, float *out);
