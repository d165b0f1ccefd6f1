#include "core/dsp/polynomial.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static gpointer turn_handler_off(gpointer data)
{
    gsl_set_error_handler_off();
    return NULL;
}

void vm_gsl_return_errors(void)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, turn_handler_off, NULL);
}

static gboolean solve(const double *a, int order, double complex *roots)
{
    vm_gsl_return_errors();
    g_autofree double *rising = g_new(double, order + 1);
    for (int i = 0; i <= order; i++) {
        rising[i] = a[order - i];
        if (!isfinite(rising[i]))
            return FALSE;
    }
    gsl_poly_complex_workspace *workspace = gsl_poly_complex_workspace_alloc(order + 1);
    const int status = gsl_poly_complex_solve(rising, order + 1, workspace, (double *)roots);
    gsl_poly_complex_workspace_free(workspace);
    return status == GSL_SUCCESS;
}

static int greatest_first(const void *a, const void *b)
{
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

static double angle_of(const VmRootPair *pair)
{
    return fabs(carg(pair->first)) + fabs(carg(pair->second));
}

static int lowest_angle_first(const void *a, const void *b)
{
    return (angle_of(a) > angle_of(b)) - (angle_of(a) < angle_of(b));
}

/* Neighbours go together. Of an odd number, the one left over is taken from as near 0 as will leave
 * that so. */
static void pair_reals(double *reals, int n, VmRootPair *pairs)
{
    qsort(reals, n, sizeof *reals, greatest_first);
    int spare = n % 2 ? 0 : n;
    for (int i = 2; n % 2 && i < n; i += 2)
        spare = fabs(reals[i]) < fabs(reals[spare]) ? i : spare;
    for (int i = 0; i < n; i += i == spare ? 1 : 2)
        if (i != spare)
            *pairs++ = (VmRootPair){reals[i], reals[i + 1]};
    if (n % 2)
        *pairs = (VmRootPair){reals[spare], 0};
}

gboolean vm_polynomial_find_roots(const double *a, int order, VmRootPair *pairs)
{
    g_autofree double complex *roots = g_new(double complex, order);
    g_autofree double *reals = g_new0(double, order);
    if (!solve(a, order, roots))
        return FALSE;
    int n_pairs = 0;
    int n_reals = 0;
    for (int i = 0; i < order; i++) {
        if (cimag(roots[i]) == 0)
            reals[n_reals++] = creal(roots[i]);
        else if (cimag(roots[i]) > 0 && n_pairs < order / 2)
            pairs[n_pairs++] = (VmRootPair){roots[i], conj(roots[i])};
    }
    if (2 * n_pairs + n_reals != order)
        return FALSE;
    pair_reals(reals, n_reals, pairs + n_pairs);
    qsort(pairs, order / 2, sizeof *pairs, lowest_angle_first);
    return TRUE;
}

static int reverse_bits(int value, int n_bits)
{
    int reversed = 0;
    for (int bit = 0; bit < n_bits; bit++)
        reversed |= (value >> bit & 1) << (n_bits - 1 - bit);
    return reversed;
}

/* Taken in order of angle, the partial products would grow huge and then cancel. Taken with their
 * indices' bits reversed, the roots so far are always spread round the circle. */
VM_WIDE_LOOPS void vm_polynomial_expand(const VmFactor *factors, int n, double *a)
{
    memset(a, 0, (2 * n + 1) * sizeof *a);
    a[0] = 1;
    const int n_bits = (int)g_bit_storage(n);
    int order = 0;
    for (int turn = 0; turn < 1 << n_bits; turn++) {
        const int index = reverse_bits(turn, n_bits);
        if (index >= n)
            continue;
        const VmFactor factor = factors[index];
        order += 2;
        for (int i = order; i >= 2; i--)
            a[i] += factor.c1 * a[i - 1] + factor.c2 * a[i - 2];
        a[1] += factor.c1;
    }
}

VM_WIDE_LOOPS gboolean vm_polynomial_to_reflection(const double *a, int order, float *reflection)
{
    double spare[2][VM_MAX_ORDER + 1];
    const double *rest = a;
    for (int m = order; m >= 1; m--) {
        const double k = rest[m];
        if (!(fabs(k) < 1))
            return FALSE;
        reflection[m - 1] = vm_lpc_bound(k);
        const double scale = 1 / (1 - k * k);
        double *restrict next = spare[m % 2];
        for (int i = 1; i < m; i++)
            next[i] = scale * (rest[i] - k * rest[m - i]);
        rest = next;
    }
    return TRUE;
}
