#include "core/dsp/lattice.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"

#include <math.h>
#include <string.h>

#define LANES 8

/* Runs one hop, carrying the backward errors in state[width]. */
typedef void (*HopFunc)(const VmLattice *lattice, int index, float *state, const float *in,
                        float *out);

VmLattice *vm_lattice_new(int order, int hop, int n_hops)
{
    g_assert(order > 0 && order <= VM_MAX_ORDER && (hop & (hop - 1)) == 0);
    VmLattice *lattice = g_new0(VmLattice, 1);
    lattice->order = order;
    lattice->width = (order + LANES - 1) / LANES * LANES;
    lattice->hop = hop;
    lattice->n_hops = n_hops;
    lattice->reflection = g_new0(float, (gsize)(n_hops + 1) * lattice->width);
    lattice->growth = g_new(float, (gsize)n_hops * lattice->width);
    lattice->gain = g_new(float, n_hops);
    lattice->gain_growth = g_new(float, n_hops);
    return lattice;
}

void vm_lattice_free(VmLattice *lattice)
{
    g_free(lattice->reflection);
    g_free(lattice->growth);
    g_free(lattice->gain);
    g_free(lattice->gain_growth);
    g_free(lattice);
}

/* powers[m], for m from 0 to n: the power of the error after m stages. */
static void find_powers(const float *reflection, int n, float *powers)
{
    powers[0] = 1;
    for (int m = 0; m < n; m++)
        powers[m + 1] = powers[m] * ((1 - reflection[m]) * (1 + reflection[m]));
    for (int m = 0; m <= n; m++)
        powers[m] += G_MINFLOAT;
}

VM_WIDE_LOOPS void vm_lattice_prepare(VmLattice *lattice, double leak)
{
    const int width = lattice->width;
    float powers[2][VM_MAX_ORDER + 1];
    float ratios[VM_MAX_ORDER + 1];
    lattice->leak = leak;
    find_powers(vm_lattice_knot(lattice, 0), width, powers[0]);
    for (int index = 0; index < lattice->n_hops; index++) {
        const float *from = powers[index % 2];
        float *to = powers[(index + 1) % 2];
        find_powers(vm_lattice_knot(lattice, index + 1), width, to);
        for (int m = 0; m <= width; m++)
            ratios[m] = sqrtf(to[m] / from[m]);
        for (int root = 1; root < lattice->hop; root *= 2)
            for (int m = 0; m <= width; m++)
                ratios[m] = sqrtf(ratios[m]);
        for (int m = 0; m < width; m++)
            lattice->growth[(gsize)index * width + m] = (float)leak * ratios[m];
        lattice->gain[index] = sqrtf(from[width]);
        lattice->gain_growth[index] = ratios[width];
    }
}

static void synthesise_hop_plain(const VmLattice *lattice, int index, float *state, const float *in,
                                 float *out)
{
    const float *from = vm_lattice_knot(lattice, index);
    const float *to = vm_lattice_knot(lattice, index + 1);
    const float *growth = lattice->growth + (gsize)index * lattice->width;
    const int top = lattice->order - 1;
    float gain = lattice->gain[index];
    for (int i = 0; i < lattice->hop; i++) {
        const float along = (float)i / (float)lattice->hop;
        float f = gain * in[i] - (from[top] + along * (to[top] - from[top])) * state[top];
        for (int m = top - 1; m >= 0; m--) {
            const float k = from[m] + along * (to[m] - from[m]);
            f -= k * state[m];
            state[m + 1] = growth[m + 1] * (state[m] + k * f);
        }
        state[0] = growth[0] * f;
        out[i] = f;
        gain *= lattice->gain_growth[index];
    }
}

static void invert_hop(const VmLattice *lattice, int index, float *state, const float *in,
                       float *out)
{
    const float *from = vm_lattice_knot(lattice, index);
    const float *to = vm_lattice_knot(lattice, index + 1);
    const float *growth = lattice->growth + (gsize)index * lattice->width;
    float gain = lattice->gain[index];
    for (int i = 0; i < lattice->hop; i++) {
        const float along = (float)i / (float)lattice->hop;
        float f = in[i];
        float raised = f;
        for (int m = 0; m < lattice->order; m++) {
            const float k = from[m] + along * (to[m] - from[m]);
            const float b = state[m];
            state[m] = growth[m] * raised;
            raised = b + k * f;
            f += k * b;
        }
        out[i] = f / gain;
        gain *= lattice->gain_growth[index];
    }
}

#if VM_HAVE_AVX2
/* Each lane becomes the sum of itself and the lanes above it. */
VM_AVX2 static inline __m256 sum_upwards(__m256 v)
{
    v = _mm256_add_ps(v, _mm256_castsi256_ps(_mm256_srli_si256(_mm256_castps_si256(v), 4)));
    v = _mm256_add_ps(v, _mm256_castsi256_ps(_mm256_srli_si256(_mm256_castps_si256(v), 8)));
    const __m256 firsts = _mm256_permute_ps(v, 0);
    return _mm256_add_ps(v, _mm256_permute2f128_ps(firsts, firsts, 0x81));
}

/* Every product k b is known from the sample before, so the chain of forward errors through the
 * stages is a running sum, which eight stages can share. */
VM_AVX2 static void synthesise_hop_avx2(const VmLattice *lattice, int index, float *state,
                                        const float *in, float *out)
{
    const float *from = vm_lattice_knot(lattice, index);
    const float *to = vm_lattice_knot(lattice, index + 1);
    const float *growth = lattice->growth + (gsize)index * lattice->width;
    const __m256i up_one = _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6);
    const int width = lattice->width;
    const int hop = lattice->hop;
    const float gain_growth = lattice->gain_growth[index];
    float gain = lattice->gain[index];
    for (int i = 0; i < hop; i++) {
        const __m256 along = _mm256_set1_ps((float)i / (float)hop);
        __m256 entering = _mm256_set1_ps(gain * in[i]);
        __m256 above = _mm256_setzero_ps();
        for (int m = width - LANES; m >= 0; m -= LANES) {
            const __m256 start = _mm256_loadu_ps(from + m);
            const __m256 k =
                _mm256_fmadd_ps(along, _mm256_sub_ps(_mm256_loadu_ps(to + m), start), start);
            const __m256 b = _mm256_load_ps(state + m);
            const __m256 sums = sum_upwards(_mm256_mul_ps(k, b));
            const __m256 raised = _mm256_permutevar8x32_ps(
                _mm256_fmadd_ps(k, _mm256_sub_ps(entering, sums), b), up_one);
            if (m + LANES < width)
                _mm256_store_ps(state + m + LANES,
                                _mm256_mul_ps(_mm256_blend_ps(above, raised, 1),
                                              _mm256_loadu_ps(growth + m + LANES)));
            above = raised;
            entering = _mm256_sub_ps(entering, _mm256_broadcastss_ps(_mm256_castps256_ps128(sums)));
        }
        _mm256_store_ps(
            state, _mm256_mul_ps(_mm256_blend_ps(above, entering, 1), _mm256_loadu_ps(growth)));
        out[i] = _mm256_cvtss_f32(entering);
        gain *= gain_growth;
    }
}
#endif

static void run(HopFunc run_hop, const VmLattice *lattice, int first_hop, int n_hops,
                const float *in, float *out)
{
    /* At rest, silence in is silence out. */
    const gsize hop = lattice->hop;
    gsize n_silent = 0;
    while (n_silent < n_hops * hop && in[n_silent] == 0)
        n_silent++;
    const int n_skipped = (int)(n_silent / hop);
    memset(out, 0, n_skipped * hop * sizeof *out);

    _Alignas(32) float state[VM_MAX_ORDER];
    memset(state, 0, lattice->width * sizeof *state);
    for (int i = n_skipped; i < n_hops; i++)
        run_hop(lattice, first_hop + i, state, in + i * hop, out + i * hop);
}

void vm_lattice_synthesise(const VmLattice *lattice, int first_hop, int n_hops, const float *in,
                           float *out)
{
    run(VM_KERNEL(synthesise_hop), lattice, first_hop, n_hops, in, out);
}

void vm_lattice_synthesise_plain(const VmLattice *lattice, int first_hop, int n_hops,
                                 const float *in, float *out)
{
    run(synthesise_hop_plain, lattice, first_hop, n_hops, in, out);
}

void vm_lattice_invert(const VmLattice *lattice, int first_hop, int n_hops, const float *in,
                       float *out)
{
    run(invert_hop, lattice, first_hop, n_hops, in, out);
}
