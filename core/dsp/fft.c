#include "core/dsp/fft.h"

#include "core/base/shortage.h"

#include <fftw3.h>

#define MAX_LOG2_SIZE 30
#define PLANNING_BYTES (10 << 20) /* with the step by which the heap grows */

/* FFTW's planner is not thread-safe; executing a finished plan on new arrays is. Plans are
 * estimated, never timed, so that the same arithmetic is done on every run. */
static struct {
    GMutex lock;
    _Atomic(fftwf_plan) forward[MAX_LOG2_SIZE + 1];
    _Atomic(fftwf_plan) inverse[MAX_LOG2_SIZE + 1];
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

/* A plan that is there already is had without waiting for one that is being made. */
static fftwf_plan find_plan(VmFft *fft, gboolean forward)
{
    const int slot = g_bit_nth_msf(fft->size, -1);
    _Atomic(fftwf_plan) *plan = forward ? &planner.forward[slot] : &planner.inverse[slot];
    if (*plan)
        return *plan;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&planner.lock);
    if (!*plan)
        vm_shortage_require(PLANNING_BYTES);
    if (!*plan && forward)
        *plan = fftwf_plan_dft_r2c_1d(fft->size, fft->samples, fft->bins, FFTW_ESTIMATE);
    else if (!*plan)
        *plan = fftwf_plan_dft_c2r_1d(fft->size, fft->bins, fft->samples, FFTW_ESTIMATE);
    return *plan;
}

void vm_fft_plan_ahead(void)
{
    /* In the order in which analysis and then synthesis ask for them. */
    static const int sizes[] = {512, 2048, 4096, 1024};
    for (int forward = TRUE; forward >= FALSE; forward--) {
        for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
            g_autoptr(VmFft) fft = vm_fft_new(sizes[i]);
            find_plan(fft, forward);
        }
    }
}

void vm_fft_free(VmFft *fft)
{
    g_aligned_free(fft->samples);
    g_aligned_free(fft->bins);
    g_free(fft);
}

void vm_fft_forward(VmFft *fft)
{
    if (!fft->forward_plan)
        fft->forward_plan = find_plan(fft, TRUE);
    fftwf_execute_dft_r2c(fft->forward_plan, fft->samples, fft->bins);
}

void vm_fft_inverse(VmFft *fft)
{
    if (!fft->inverse_plan)
        fft->inverse_plan = find_plan(fft, FALSE);
    fftwf_execute_dft_c2r(fft->inverse_plan, fft->bins, fft->samples);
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
