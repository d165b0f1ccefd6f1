#include "core/dsp/burg.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"

/* A share of the signal's energy that no stage can predict. Without it, a period with fewer
 * samples than the order is fitted exactly and the last coefficients are rounding noise. */
#define ENERGY_FLOOR 1e-9

typedef struct {
    double cross;  /* Σ f b */
    double energy; /* Σ f² + b² */
} Sums;

/* Passes f[n] and b[n] through one lattice stage. */
typedef void (*AdvanceFunc)(double *f, double *b, int n, double k);
typedef Sums (*SumFunc)(const double *f, const double *b, int n);

static void advance_plain(double *f, double *b, int n, double k)
{
    for (int i = 0; i < n; i++) {
        const double forward = f[i];
        f[i] += k * b[i];
        b[i] += k * forward;
    }
}

static Sums sum_plain(const double *f, const double *b, int n)
{
    Sums sums = {0};
    for (int i = 0; i < n; i++) {
        sums.cross += f[i] * b[i];
        sums.energy += f[i] * f[i] + b[i] * b[i];
    }
    return sums;
}

#if VM_HAVE_AVX2
VM_AVX2 static void advance_avx2(double *f, double *b, int n, double k)
{
    const __m256d factor = _mm256_set1_pd(k);
    int i = 0;
    for (; i + 4 <= n; i += 4) {
        const __m256d forward = _mm256_loadu_pd(f + i);
        const __m256d backward = _mm256_loadu_pd(b + i);
        _mm256_storeu_pd(f + i, _mm256_fmadd_pd(factor, backward, forward));
        _mm256_storeu_pd(b + i, _mm256_fmadd_pd(factor, forward, backward));
    }
    advance_plain(f + i, b + i, n - i, k);
}

VM_AVX2 static Sums sum_avx2(const double *f, const double *b, int n)
{
    __m256d cross = _mm256_setzero_pd();
    __m256d forward_energy = cross;
    __m256d backward_energy = cross;
    int i = 0;
    for (; i + 4 <= n; i += 4) {
        const __m256d forward = _mm256_loadu_pd(f + i);
        const __m256d backward = _mm256_loadu_pd(b + i);
        cross = _mm256_fmadd_pd(forward, backward, cross);
        forward_energy = _mm256_fmadd_pd(forward, forward, forward_energy);
        backward_energy = _mm256_fmadd_pd(backward, backward, backward_energy);
    }
    Sums sums = sum_plain(f + i, b + i, n - i);
    for (int lane = 0; lane < 4; lane++) {
        sums.cross += cross[lane];
        sums.energy += forward_energy[lane] + backward_energy[lane];
    }
    return sums;
}
#endif

static double fit(const float *samples, int n, int order, float *reflection, AdvanceFunc advance,
                  SumFunc sum)
{
    g_assert(n > 0 && order > 0);
    const int n_all = order + n;
    g_autofree double *f = g_new0(double, 2 * (gsize)n_all);
    double *b = f + n_all;
    for (int i = 0; i < n_all; i++)
        f[i] = b[i] = samples[i];

    /* Each stage delays b by a sample. It stays in place, and f[i] pairs with b[i − stage]. */
    double floor = ENERGY_FLOOR * sum(f, b, n_all).energy + G_MINFLOAT;
    for (int stage = 1; stage <= order; stage++) {
        const Sums sums = sum(f + order, b + order - stage, n);
        reflection[stage - 1] = vm_lpc_bound(-2 * sums.cross / (sums.energy + floor));
        advance(f + stage, b, n_all - stage, reflection[stage - 1]);
        /* It passes through the stage as white noise would, or the gain would come out too low. */
        floor *= 1 + (double)reflection[stage - 1] * reflection[stage - 1];
    }
    return (sum(f + order, f + order, n).cross + (floor - G_MINFLOAT) / 2) / n;
}

double vm_burg_plain(const float *samples, int n, int order, float *reflection)
{
    return fit(samples, n, order, reflection, advance_plain, sum_plain);
}

double vm_burg(const float *samples, int n, int order, float *reflection)
{
    return fit(samples, n, order, reflection, VM_KERNEL(advance), VM_KERNEL(sum));
}
