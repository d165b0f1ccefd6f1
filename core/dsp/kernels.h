/* Vector kernels. Each `vm_x` picks its AVX2 form at run time where the processor has it, and
 * otherwise its twin `vm_x_plain`, against which the tests check it. */
#pragma once

#include <glib.h>

#if defined(__x86_64__)
#include <immintrin.h>

#define VM_HAVE_AVX2 1
#define VM_AVX2 __attribute__((target("avx2,fma")))

static inline gboolean vm_cpu_has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

/* Given `x`, the function x_avx2 or x_plain. */
#define VM_KERNEL(name) (vm_cpu_has_avx2() ? name##_avx2 : name##_plain)

VM_AVX2 static inline float vm_sum_lanes(__m256 v)
{
    __m128 sum = _mm_add_ps(_mm256_castps256_ps128(v), _mm256_extractf128_ps(v, 1));
    sum = _mm_add_ps(sum, _mm_movehl_ps(sum, sum));
    return _mm_cvtss_f32(_mm_add_ss(sum, _mm_movehdup_ps(sum)));
}
#else
#define VM_HAVE_AVX2 0
#define VM_KERNEL(name) name##_plain
#endif

/* For a function of plain loops: the compiler makes an AVX2 form too, which gives the same bits.
 * Clang 14 would hide such a function from other files. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define VM_WIDE_LOOPS __attribute__((target_clones("avx2", "default")))
#else
#define VM_WIDE_LOOPS
#endif

static inline float vm_sum(const float *values, int n)
{
    float sum = 0;
    for (int i = 0; i < n; i++)
        sum += values[i];
    return sum;
}

/* The sum of a[i] b[i] over n. */
float vm_dot(const float *a, const float *b, gsize n);
float vm_dot_plain(const float *a, const float *b, gsize n);

/* Between these calls the thread counts denormal numbers as zero: on x86 they would slow a filter
 * a hundredfold as it rings out. */
guint vm_denormals_off(void);
void vm_denormals_restore(guint saved);
