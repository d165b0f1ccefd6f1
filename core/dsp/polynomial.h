/* A(z) = 1 + a[1]/z + … + a[p]/z^p as a product of real factors, and back to a lattice. */
#pragma once

#include <complex.h>
#include <glib.h>

/* Two roots that are conjugate, the upper first, or both real, the greater first. A polynomial of
 * odd order has one last pair whose second root is a spare 0. */
typedef struct {
    double complex first;
    double complex second;
} VmRootPair;

/* 1 + c1/z + c2/z². */
typedef struct {
    double c1;
    double c2;
} VmFactor;

static inline int vm_count_pairs(int order)
{
    return (order + 1) / 2;
}

static inline VmFactor vm_factor_of(VmRootPair pair)
{
    return (VmFactor){-creal(pair.first + pair.second), creal(pair.first * pair.second)};
}

/* Call it before using GSL, which otherwise aborts on an error. */
void vm_gsl_return_errors(void);

/* From a[order + 1] to pairs[vm_count_pairs(order)], by rising angle but for an odd order's last.
 * Fails if the search does not converge. */
gboolean vm_polynomial_find_roots(const double *a, int order, VmRootPair *pairs);

/* From factors[n], in order of angle, to a[2 n + 1]. */
void vm_polynomial_expand(const VmFactor *factors, int n, double *a);

/* From a[order + 1] to reflection[order]. Fails if the filter 1/A(z) is not stable. */
gboolean vm_polynomial_to_reflection(const double *a, int order, float *reflection);
