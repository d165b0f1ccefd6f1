/* Real Fourier transforms through FFTW. Each thread uses a VmFft of its own. */
#pragma once

#include <complex.h>
#include <glib.h>

typedef struct VmFftPlan VmFftPlan;

typedef struct {
    int size;
    int n_bins;          /* size / 2 + 1 */
    float *samples;      /* [size] */
    float complex *bins; /* [n_bins] */
    const VmFftPlan *forward_plan;
    const VmFftPlan *inverse_plan;
} VmFft;

/* The smallest power of two that holds n_samples. */
int vm_fft_size_for(double n_samples);

/* `size` is a power of two. Plans are made once for each size, so this is cheap. */
VmFft *vm_fft_new(int size);
void vm_fft_free(VmFft *fft);

/* From samples to bins. */
void vm_fft_forward(VmFft *fft);
/* From bins, which it destroys, to samples, which come out `size` times too large. */
void vm_fft_inverse(VmFft *fft);

/* Transforms of whatever sizes one thread needs. It starts as zeros. */
typedef struct {
    VmFft *by_size[32];
} VmFftCache;

/* The cache's transform of the smallest size that holds n_samples. */
VmFft *vm_fft_cache_get(VmFftCache *cache, double n_samples);
void vm_fft_cache_clear(VmFftCache *cache);

static inline float complex vm_complex(float re, float im)
{
    return __builtin_complex(re, im);
}

/* a b, without the checks for infinities that make C's own product slow. */
static inline float complex vm_multiply(float complex a, float complex b)
{
    return vm_complex(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
                      crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

static inline float vm_power(float complex z)
{
    return crealf(z) * crealf(z) + cimagf(z) * cimagf(z);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmFft, vm_fft_free)
