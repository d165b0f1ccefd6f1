#include "core/dsp/lattice.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LANES 8

/* Runs one hop, carrying the backward errors in state[width]. */
typedef void (*HopFunc)(const VmLattice *lattice, int index, float *state, const float *in,
                        float *out);

VmLattice *vm_lattice_new(int order, int hop, int n_hops)
{
    g_assert(order > 0 && order <= VM_MAX_ORDER && hop >= LANES && (hop & (hop - 1)) == 0);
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

/* At rest, silence in is silence out. Returns the part of the run that is left to do. */
static VmLatticeRun skip_silence(const VmLattice *lattice, VmLatticeRun run)
{
    const gsize hop = lattice->hop;
    gsize n_silent = 0;
    while (n_silent < run.n_hops * hop && run.in[n_silent] == 0)
        n_silent++;
    const int n = (int)(n_silent / hop);
    memset(run.out, 0, n * hop * sizeof *run.out);
    return (VmLatticeRun){run.first_hop + n, run.n_hops - n, run.in + n * hop, run.out + n * hop};
}

static void run_each(HopFunc run_hop, const VmLattice *lattice, const VmLatticeRun *runs,
                     int n_runs)
{
    float state[VM_MAX_ORDER];
    for (int r = 0; r < n_runs; r++) {
        const VmLatticeRun run = skip_silence(lattice, runs[r]);
        memset(state, 0, lattice->width * sizeof *state);
        for (int i = 0; i < run.n_hops; i++)
            run_hop(lattice, run.first_hop + i, state, run.in + (gsize)i * lattice->hop,
                    run.out + (gsize)i * lattice->hop);
    }
}

void vm_lattice_synthesise_plain(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs)
{
    run_each(synthesise_hop_plain, lattice, runs, n_runs);
}

void vm_lattice_invert(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs)
{
    run_each(invert_hop, lattice, runs, n_runs);
}

#if VM_HAVE_AVX2
/* Within one run each stage waits on the last, so a vector holds eight runs, one in each lane. */
typedef struct {
    __m256 start;
    __m256 change;
    __m256 growth;
    __m256 state;
} Stage;

/* Turns rows[lane][first … first + 8) into one vector for each of those eight places. */
VM_AVX2 static inline void transpose(const float *const *rows, gsize first, __m256 *columns)
{
    for (int half = 0; half < LANES; half += 4) {
        __m256 v[4];
        for (int i = 0; i < 4; i++)
            v[i] = _mm256_loadu2_m128(rows[i + 4] + first + half, rows[i] + first + half);
        const __m256 low[2] = {_mm256_unpacklo_ps(v[0], v[1]), _mm256_unpacklo_ps(v[2], v[3])};
        const __m256 high[2] = {_mm256_unpackhi_ps(v[0], v[1]), _mm256_unpackhi_ps(v[2], v[3])};
        columns[half] = _mm256_shuffle_ps(low[0], low[1], 0x44);
        columns[half + 1] = _mm256_shuffle_ps(low[0], low[1], 0xee);
        columns[half + 2] = _mm256_shuffle_ps(high[0], high[1], 0x44);
        columns[half + 3] = _mm256_shuffle_ps(high[0], high[1], 0xee);
    }
}

VM_AVX2 static void load_stages(const VmLattice *lattice, const int *indices, Stage *stages)
{
    const float *knots[LANES];
    const float *growths[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        knots[lane] = vm_lattice_knot(lattice, indices[lane]);
        growths[lane] = lattice->growth + (gsize)indices[lane] * lattice->width;
    }
    for (int m = 0; m < lattice->width; m += LANES) {
        __m256 from[LANES];
        __m256 to[LANES];
        __m256 growth[LANES];
        transpose(knots, m, from);
        transpose(knots, lattice->width + m, to);
        transpose(growths, m, growth);
        for (int i = 0; i < LANES; i++) {
            stages[m + i].start = from[i];
            stages[m + i].change = to[i] - from[i];
            stages[m + i].growth = growth[i];
        }
    }
}

VM_AVX2 static inline __m256 reflection_at(const Stage *stage, __m256 along)
{
    return _mm256_fmadd_ps(along, stage->change, stage->start);
}

/* Two samples, in place. Each stage waits on the one above it, so the second sample follows one
 * stage behind the first, and fills the time that it waits. */
VM_AVX2 static inline void synthesise_pair(Stage *stages, int order, const __m256 *along,
                                           __m256 *samples)
{
    Stage *const top = stages + order - 1;
    __m256 first = _mm256_fnmadd_ps(reflection_at(top, along[0]), top->state, samples[0]);
    __m256 second = samples[1];
    for (Stage *stage = top;; stage--) {
        __m256 state; /* this stage's, between the two samples */
        if (stage > stages) {
            const __m256 k = reflection_at(stage - 1, along[0]);
            first = _mm256_fnmadd_ps(k, stage[-1].state, first);
            state = stage->growth * _mm256_fmadd_ps(k, first, stage[-1].state);
        } else {
            state = stage->growth * first;
        }
        const __m256 k = reflection_at(stage, along[1]);
        second = _mm256_fnmadd_ps(k, state, second);
        if (stage < top)
            stage[1].state = stage[1].growth * _mm256_fmadd_ps(k, second, state);
        if (stage == stages)
            break;
    }
    stages->state = stages->growth * second;
    samples[0] = first;
    samples[1] = second;
}

/* A lane whose run is over, or that has none, repeats the first lane's work and is ignored. */
VM_AVX2 static void synthesise_hop_avx2(const VmLattice *lattice, const VmLatticeRun *runs,
                                        int step, Stage *stages)
{
    const gsize offset = (gsize)step * lattice->hop;
    int indices[LANES];
    const float *ins[LANES];
    __m256 gain = {0};
    __m256 gain_growth = {0};
    for (int lane = 0; lane < LANES; lane++) {
        const VmLatticeRun *run = &runs[step < runs[lane].n_hops ? lane : 0];
        indices[lane] = run->first_hop + step;
        ins[lane] = run->in + offset;
        gain[lane] = lattice->gain[indices[lane]];
        gain_growth[lane] = lattice->gain_growth[indices[lane]];
    }
    load_stages(lattice, indices, stages);

    for (int first = 0; first < lattice->hop; first += LANES) {
        __m256 samples[LANES];
        const float *rows[LANES];
        transpose(ins, first, samples);
        __m256 along[LANES];
        for (int i = 0; i < LANES; i++) {
            along[i] = _mm256_set1_ps((float)(first + i) / (float)lattice->hop);
            samples[i] *= gain;
            gain *= gain_growth;
            rows[i] = (const float *)&samples[i];
        }
        for (int i = 0; i < LANES; i += 2)
            synthesise_pair(stages, lattice->order, along + i, samples + i);
        __m256 outs[LANES];
        transpose(rows, 0, outs);
        for (int lane = 0; lane < LANES; lane++)
            if (step < runs[lane].n_hops)
                _mm256_storeu_ps(runs[lane].out + offset + first, outs[lane]);
    }
}

static int compare_longest_first(const void *a, const void *b)
{
    return ((const VmLatticeRun *)b)->n_hops - ((const VmLatticeRun *)a)->n_hops;
}

VM_AVX2 static void vm_lattice_synthesise_avx2(const VmLattice *lattice, const VmLatticeRun *runs,
                                               int n_runs)
{
    g_autofree VmLatticeRun *left = g_new0(VmLatticeRun, n_runs + LANES);
    for (int r = 0; r < n_runs; r++)
        left[r] = skip_silence(lattice, runs[r]);
    qsort(left, n_runs, sizeof *left, compare_longest_first);

    Stage *stages = g_aligned_alloc(lattice->width, sizeof *stages, _Alignof(Stage));
    for (int r = 0; r < n_runs; r += LANES) {
        memset(stages, 0, lattice->width * sizeof *stages);
        for (int step = 0; step < left[r].n_hops; step++)
            synthesise_hop_avx2(lattice, left + r, step, stages);
    }
    g_aligned_free(stages);
}
#endif

void vm_lattice_synthesise(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs)
{
    VM_KERNEL(vm_lattice_synthesise)(lattice, runs, n_runs);
}
