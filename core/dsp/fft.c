#include "core/dsp/fft.h"

#include "core/base/shortage.h"
#include "core/dsp/kernels.h"

#include <fftw3.h>
#include <math.h>

#define MAX_LOG2_SIZE 30
#define PLANNING_BYTES (10 << 20) /* with the step by which the heap grows */

/* Each two samples go through FFTW as one complex number, and the bins are untangled here. FFTW's
 * own real transforms take 2 ms each to plan, and their inverse is nearly twice as slow. */
struct VmFftPlan {
    fftwf_plan of_pairs;
    float complex turns[]; /* [size / 4 + 1] */
};

/* FFTW's planner is not thread-safe; executing a finished plan on new arrays is. Plans are
 * estimated, never timed, so that the same arithmetic is done on every run. */
static struct {
    GMutex lock;
    _Atomic(const VmFftPlan *) forward[MAX_LOG2_SIZE + 1];
    _Atomic(const VmFftPlan *) inverse[MAX_LOG2_SIZE + 1];
} planner;

int vm_fft_size_for(double n_samples)
{
    int size = 2;
    while (size < n_samples)
        size *= 2;
    return size;
}

VmFft *vm_fft_new(int size)
{
    const int slot = g_bit_nth_msf(size, -1);
    g_assert(slot > 0 && slot <= MAX_LOG2_SIZE && size == 1 << slot);

    VmFft *fft = g_new0(VmFft, 1);
    fft->size = size;
    fft->n_bins = size / 2 + 1;
    fft->samples = g_aligned_alloc0(size, sizeof *fft->samples, 64);
    fft->bins = g_aligned_alloc0(fft->n_bins, sizeof *fft->bins, 64);
    return fft;
}

static const VmFftPlan *make_plan(VmFft *fft, int sign)
{
    vm_shortage_require(PLANNING_BYTES);
    const int n_turns = fft->size / 4 + 1;
    VmFftPlan *plan = g_malloc(sizeof *plan + n_turns * sizeof *plan->turns);
    for (int k = 0; k < n_turns; k++) {
        const double angle_rad = 2 * G_PI * k / fft->size;
        plan->turns[k] = vm_complex((float)-sin(angle_rad), (float)(sign * cos(angle_rad)));
    }
    float complex *pairs = (float complex *)fft->samples;
    plan->of_pairs =
        fftwf_plan_dft_1d(fft->size / 2, sign == FFTW_FORWARD ? pairs : fft->bins,
                          sign == FFTW_FORWARD ? fft->bins : pairs, sign, FFTW_ESTIMATE);
    return plan;
}

/* A plan that is there already is had without waiting for one that is being made. */
static const VmFftPlan *find_plan(VmFft *fft, int sign)
{
    const int slot = g_bit_nth_msf(fft->size, -1);
    _Atomic(const VmFftPlan *) *plan =
        sign == FFTW_FORWARD ? &planner.forward[slot] : &planner.inverse[slot];
    if (*plan)
        return *plan;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&planner.lock);
    if (!*plan)
        *plan = make_plan(fft, sign);
    return *plan;
}

void vm_fft_free(VmFft *fft)
{
    g_aligned_free(fft->samples);
    g_aligned_free(fft->bins);
    g_free(fft);
}

/* Mixes each bin k, from `first` to the middle, with its mirror image `last` - k. */
static void mix_mirrored(float complex *bins, int first, int last, const float complex *turns,
                         float scale)
{
    for (int k = first; 2 * k <= last; k++) {
        const float complex low = scale * bins[k];
        const float complex high = scale * conjf(bins[last - k]);
        const float complex odd = vm_multiply(low - high, turns[k]);
        bins[k] = (low + high) + odd;
        bins[last - k] = conjf((low + high) - odd);
    }
}

static void untangle_plain(float complex *bins, int last, const float complex *turns, float scale)
{
    mix_mirrored(bins, 1, last, turns, scale);
}

#if VM_HAVE_AVX2
/* Four complex numbers, conjugated and in the opposite order. */
VM_AVX2 static inline __m256 mirror(__m256 four)
{
    const __m256 reversed = _mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(four), 0x1B));
    return _mm256_mul_ps(reversed, _mm256_setr_ps(1, -1, 1, -1, 1, -1, 1, -1));
}

VM_AVX2 static void untangle_avx2(float complex *bins, int last, const float complex *turns,
                                  float scale)
{
    const __m256 scales = _mm256_set1_ps(scale);
    int k = 1;
    for (; 2 * (k + 3) < last; k += 4) {
        float *lows = (float *)(bins + k);
        float *highs = (float *)(bins + last - k - 3);
        const __m256 low = _mm256_mul_ps(scales, _mm256_loadu_ps(lows));
        const __m256 high = _mm256_mul_ps(scales, mirror(_mm256_loadu_ps(highs)));
        const __m256 turn = _mm256_loadu_ps((const float *)(turns + k));
        const __m256 even = _mm256_add_ps(low, high);
        const __m256 gap = _mm256_sub_ps(low, high);
        const __m256 odd =
            _mm256_addsub_ps(_mm256_mul_ps(gap, _mm256_moveldup_ps(turn)),
                             _mm256_mul_ps(_mm256_permute_ps(gap, 0xB1), _mm256_movehdup_ps(turn)));
        _mm256_storeu_ps(lows, _mm256_add_ps(even, odd));
        _mm256_storeu_ps(highs, mirror(_mm256_sub_ps(even, odd)));
    }
    _mm256_zeroupper();
    mix_mirrored(bins, k, last, turns, scale);
}
#endif

void vm_fft_forward(VmFft *fft)
{
    if (!fft->forward_plan)
        fft->forward_plan = find_plan(fft, FFTW_FORWARD);
    float complex *bins = fft->bins;
    const int last = fft->n_bins - 1;
    fftwf_execute_dft(fft->forward_plan->of_pairs, (float complex *)fft->samples, bins);
    bins[last] = crealf(bins[0]) - cimagf(bins[0]);
    bins[0] = crealf(bins[0]) + cimagf(bins[0]);
    VM_KERNEL(untangle)(bins, last, fft->forward_plan->turns, 0.5F);
}

void vm_fft_inverse(VmFft *fft)
{
    if (!fft->inverse_plan)
        fft->inverse_plan = find_plan(fft, FFTW_BACKWARD);
    float complex *bins = fft->bins;
    const int last = fft->n_bins - 1;
    bins[0] = vm_complex(crealf(bins[0] + bins[last]), crealf(bins[0] - bins[last]));
    VM_KERNEL(untangle)(bins, last, fft->inverse_plan->turns, 1);
    fftwf_execute_dft(fft->inverse_plan->of_pairs, bins, (float complex *)fft->samples);
}

VmFft *vm_fft_cache_get(VmFftCache *cache, double n_samples)
{
    const int size = vm_fft_size_for(n_samples);
    VmFft **fft = &cache->by_size[g_bit_nth_msf(size, -1)];
    if (!*fft)
        *fft = vm_fft_new(size);
    return *fft;
}

void vm_fft_cache_clear(VmFftCache *cache)
{
    for (gsize i = 0; i < G_N_ELEMENTS(cache->by_size); i++)
        g_clear_pointer(&cache->by_size[i], vm_fft_free);
}
