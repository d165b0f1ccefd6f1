/* The inner loops of analysis. Each runs on AVX2 where there is that, else as its plain twin. */
#pragma once

#include "core/dsp/kernels.h"

/* out[i] = Σ taps[k] · in[i + k], for i < n_out. */
void vm_convolve(const float *in, const float *taps, int n_taps, int n_out, float *out);
void vm_convolve_plain(const float *in, const float *taps, int n_taps, int n_out, float *out);

/* With back[i] = forth[−i], sums the products of samples that lie evenly about every `stride`th
 * of the first n in `forth`: out[k] for those 2k apart, and out[n_half + k] for those 2k + 1
 * apart. n_half is a multiple of 16. */
void vm_correlate_outward(const float *back, const float *forth, int n, int stride, int n_half,
                          float *out);
void vm_correlate_outward_plain(const float *back, const float *forth, int n, int stride,
                                int n_half, float *out);

/* n_out is a multiple of 16. */
typedef struct {
    const float *values; /* [n_in][n_out] */
    int n_in;
    int n_out;
} VmMatrix;

/* out[n_rows][n_out] += in[n_rows][n_in] × matrix. */
void vm_add_product(const float *in, int n_rows, VmMatrix matrix, float *out);
void vm_add_product_plain(const float *in, int n_rows, VmMatrix matrix, float *out);
