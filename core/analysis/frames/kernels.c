#include "core/analysis/frames/kernels.h"

#include "core/dsp/kernels.h"

#include <string.h>

void vm_convolve_plain(const float *in, const float *taps, int n_taps, int n_out, float *out)
{
    memset(out, 0, n_out * sizeof *out);
    for (int k = 0; k < n_taps; k++)
        for (int i = 0; i < n_out; i++)
            out[i] += taps[k] * in[i + k];
}

void vm_correlate_outward_plain(const float *back, const float *forth, int n, int stride,
                                int n_half, float *out)
{
    memset(out, 0, sizeof *out * 2 * n_half);
    for (int centre = 0; centre < n; centre += stride)
        for (int k = 0; k < n_half; k++) {
            out[k] += back[k - centre] * forth[centre + k];
            out[n_half + k] += back[k - centre] * forth[centre + k + 1];
        }
}

void vm_add_product_plain(const float *in, int n_rows, VmMatrix matrix, float *out)
{
    for (int row = 0; row < n_rows; row++, in += matrix.n_in, out += matrix.n_out)
        for (int i = 0; i < matrix.n_in; i++)
            for (int j = 0; j < matrix.n_out; j++)
                out[j] += in[i] * matrix.values[i * matrix.n_out + j];
}

#if VM_HAVE_AVX2
#define LANES ((gsize)8)

VM_AVX2 static void vm_convolve_avx2(const float *in, const float *taps, int n_taps, int n_out,
                                     float *out)
{
    enum {
        N_SUMS = 8,
        BLOCK = N_SUMS * LANES
    };
    int i = 0;
    for (; i + BLOCK <= n_out; i += BLOCK) {
        __m256 sums[N_SUMS] = {0};
        for (int k = 0; k < n_taps; k++)
            for (int v = 0; v < N_SUMS; v++)
                sums[v] = _mm256_fmadd_ps(_mm256_set1_ps(taps[k]),
                                          _mm256_loadu_ps(in + i + k + v * LANES), sums[v]);
        for (int v = 0; v < N_SUMS; v++)
            _mm256_storeu_ps(out + i + v * LANES, sums[v]);
    }
    vm_convolve_plain(in + i, taps, n_taps, n_out - i, out + i);
}

VM_AVX2 static void vm_correlate_outward_avx2(const float *back, const float *forth, int n,
                                              int stride, int n_half, float *out)
{
    for (int k = 0; k < n_half; k += 2 * LANES) {
        __m256 even[2] = {0};
        __m256 odd[2] = {0};
        for (int centre = 0; centre < n; centre += stride)
            for (int v = 0; v < 2; v++) {
                const __m256 before = _mm256_loadu_ps(back + k - centre + v * LANES);
                const float *after = forth + k + centre + v * LANES;
                even[v] = _mm256_fmadd_ps(before, _mm256_loadu_ps(after), even[v]);
                odd[v] = _mm256_fmadd_ps(before, _mm256_loadu_ps(after + 1), odd[v]);
            }
        for (int v = 0; v < 2; v++) {
            _mm256_storeu_ps(out + k + v * LANES, even[v]);
            _mm256_storeu_ps(out + n_half + k + v * LANES, odd[v]);
        }
    }
}

#define MAX_ROWS 4

/* Sixteen columns of up to MAX_ROWS rows. Inlined with a constant n_rows, the sums are registers.
 */
VM_AVX2 static inline void add_block(const float *in, gsize n_rows, VmMatrix matrix, float *out)
{
    __m256 sums[MAX_ROWS][2];
    for (gsize row = 0; row < n_rows; row++)
        for (int v = 0; v < 2; v++)
            sums[row][v] = _mm256_loadu_ps(out + row * matrix.n_out + v * LANES);
    for (gsize i = 0; i < (gsize)matrix.n_in; i++)
        for (gsize row = 0; row < n_rows; row++)
            for (int v = 0; v < 2; v++)
                sums[row][v] = _mm256_fmadd_ps(
                    _mm256_set1_ps(in[row * matrix.n_in + i]),
                    _mm256_loadu_ps(matrix.values + i * matrix.n_out + v * LANES), sums[row][v]);
    for (gsize row = 0; row < n_rows; row++)
        for (int v = 0; v < 2; v++)
            _mm256_storeu_ps(out + row * matrix.n_out + v * LANES, sums[row][v]);
}

VM_AVX2 static void vm_add_product_avx2(const float *in, int n_rows, VmMatrix matrix, float *out)
{
    for (int column = 0; column < matrix.n_out; column += 2 * LANES) {
        const VmMatrix columns = {matrix.values + column, matrix.n_in, matrix.n_out};
        gsize row = 0;
        for (; row + MAX_ROWS <= (gsize)n_rows; row += MAX_ROWS)
            add_block(in + row * matrix.n_in, MAX_ROWS, columns, out + row * matrix.n_out + column);
        for (; row < (gsize)n_rows; row++)
            add_block(in + row * matrix.n_in, 1, columns, out + row * matrix.n_out + column);
    }
}
#endif

void vm_convolve(const float *in, const float *taps, int n_taps, int n_out, float *out)
{
    VM_KERNEL(vm_convolve)(in, taps, n_taps, n_out, out);
}

void vm_correlate_outward(const float *back, const float *forth, int n, int stride, int n_half,
                          float *out)
{
    VM_KERNEL(vm_correlate_outward)(back, forth, n, stride, n_half, out);
}

void vm_add_product(const float *in, int n_rows, VmMatrix matrix, float *out)
{
    VM_KERNEL(vm_add_product)(in, n_rows, matrix, out);
}
