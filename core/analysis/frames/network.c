#include "core/analysis/frames/network.h"

#include "core/analysis/frames/kernels.h"
#include "core/dsp/kernels.h"

#include <string.h>

int vm_network_reach(const VmNetwork *network)
{
    int reach = 0;
    for (int i = 0; i < network->n_layers; i++)
        reach += network->distances[i];
    return reach;
}

/* Sums a layer's biases and products into out[n_rows][width]. Returns the weights that follow. */
static const float *sum_layer(VmMatrix layer, int distance, const float *in, int n_rows, float *out)
{
    for (gsize row = 0; row < (gsize)n_rows; row++)
        memcpy(out + row * layer.n_out, layer.values, layer.n_out * sizeof *out);
    layer.values += layer.n_out;
    for (gsize tap = 0; tap < (distance ? 3U : 1U); tap++) {
        vm_add_product(in + tap * distance * layer.n_in, n_rows, layer, out);
        layer.values += (gsize)layer.n_in * layer.n_out;
    }
    return layer.values;
}

static void add_rectified(const float *restrict sums, int n, float *restrict state)
{
    for (int i = 0; i < n; i++)
        state[i] += MAX(sums[i], 0);
}

void vm_network_run(const VmNetwork *network, const float *in, int n_rows, float *out)
{
    const int width = network->width;
    int n = n_rows + 2 * vm_network_reach(network);
    g_autofree float *storage = g_new0(float, (gsize)n *width);
    g_autofree float *sums = g_new(float, (gsize)n *width);
    float *state = storage;

    const float *weights =
        sum_layer((VmMatrix){network->weights, network->n_inputs, width}, 0, in, n, sums);
    add_rectified(sums, n * width, state);
    for (int i = 0; i < network->n_layers; i++) {
        const int distance = network->distances[i];
        n -= 2 * distance;
        weights = sum_layer((VmMatrix){weights, width, width}, distance, state, n, sums);
        state += (gsize)distance * width;
        add_rectified(sums, n * width, state);
    }
    for (gsize row = 0; row < (gsize)n_rows; row++)
        for (gsize k = 0; k < (gsize)network->n_outputs; k++) {
            const float *own = weights + k * (1 + width);
            *out++ = own[0] + vm_dot(state + row * width, own + 1, width);
        }
}
