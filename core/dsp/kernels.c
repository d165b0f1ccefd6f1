#include "core/dsp/kernels.h"

float vm_dot_plain(const float *a, const float *b, gsize n)
{
    float sums[4] = {0};
    gsize i = 0;
    for (; i + 4 <= n; i += 4)
        for (gsize lane = 0; lane < 4; lane++)
            sums[lane] += a[i + lane] * b[i + lane];
    for (; i < n; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

#if VM_HAVE_AVX2
VM_AVX2 static float vm_dot_avx2(const float *a, const float *b, gsize n)
{
    __m256 even = _mm256_setzero_ps();
    __m256 odd = _mm256_setzero_ps();
    gsize i = 0;
    for (; i + 16 <= n; i += 16) {
        even = _mm256_fmadd_ps(_mm256_loadu_ps(a + i), _mm256_loadu_ps(b + i), even);
        odd = _mm256_fmadd_ps(_mm256_loadu_ps(a + i + 8), _mm256_loadu_ps(b + i + 8), odd);
    }
    if (i + 8 <= n) {
        even = _mm256_fmadd_ps(_mm256_loadu_ps(a + i), _mm256_loadu_ps(b + i), even);
        i += 8;
    }
    float sum = vm_sum_lanes(_mm256_add_ps(even, odd));
    for (; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}
#endif

float vm_dot(const float *a, const float *b, gsize n)
{
    return VM_KERNEL(vm_dot)(a, b, n);
}

guint vm_denormals_off(void)
{
#if defined(__x86_64__)
    const guint saved = _mm_getcsr();
    _mm_setcsr(saved | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
    return saved;
#else
    return 0;
#endif
}

void vm_denormals_restore(guint saved)
{
#if defined(__x86_64__)
    _mm_setcsr(saved);
#endif
}
