/* Brandenstein and Unbehauen's iteration (1998). What a Kautz filter leaves unfitted has the energy
 * of the reversed response after the all-pass z^−p A(1/z) / A(z). With the last A(z) kept in the
 * denominator, the best numerator is a linear least-squares problem, and it is always stable. */
#include "core/dsp/kautz-poles.h"

#include "core/dsp/warped.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

#define N_ITERATIONS 10
/* A share of the diagonal, which keeps a response that is too simple for the order solvable. */
#define RIDGE 1e-11
#define SIZE (VM_MAX_KAUTZ_ORDER + 1)

/* y[n], which follows `order` zeros, becomes the reversed terms through 1/A(z). */
static void filter_reversed(const double *terms, int n, const double *a, int order, double *y)
{
    for (int i = 0; i < n; i++) {
        double sums[2] = {terms[n - 1 - i], order % 2 ? -a[order] * y[i - order] : 0};
        for (int m = order & ~1; m > 0; m -= 2) {
            sums[0] -= a[m] * y[i - m];
            sums[1] -= a[m - 1] * y[i - m + 1];
        }
        y[i] = sums[0] + sums[1];
    }
}

/* products[j][k] = Σ y[i − j] y[i − k], over the n values of i. */
static void find_products(const double *y, int n, int order, double products[SIZE][SIZE])
{
    double sums[SIZE] = {0};
    for (int i = 0; i < n; i++)
        for (int m = 0; m <= order; m++)
            sums[m] += y[i] * y[i - order + m];
    for (int k = 0; k <= order; k++)
        products[0][k] = products[k][0] = sums[order - k];
    for (int j = 1; j <= order; j++)
        for (int k = j; k <= order; k++)
            products[j][k] = products[k][j] = products[j - 1][k - 1] - y[n - j] * y[n - k];
}

static double find_misfit(double products[SIZE][SIZE], const double *a, int order)
{
    double misfit = 0;
    for (int j = 0; j <= order; j++)
        for (int k = 0; k <= order; k++)
            misfit += a[order - j] * a[order - k] * products[j][k];
    return misfit;
}

/* Spoils the products. */
static gboolean improve(double products[SIZE][SIZE], int order, double *a)
{
    const double ridge = RIDGE * products[0][0];
    double reversed[SIZE];
    for (int j = 0; j < order; j++) {
        products[j][j] += ridge;
        reversed[j] = -products[j][order];
    }
    gsl_matrix_view matrix = gsl_matrix_view_array_with_tda(products[0], order, order, SIZE);
    gsl_vector_view solution = gsl_vector_view_array(reversed, order);
    if (gsl_linalg_cholesky_decomp1(&matrix.matrix) != GSL_SUCCESS ||
        gsl_linalg_cholesky_svx(&matrix.matrix, &solution.vector) != GSL_SUCCESS)
        return FALSE;
    for (int j = 0; j < order; j++)
        a[order - j] = reversed[j];
    float reflection[SIZE];
    return vm_polynomial_to_reflection(a, order, reflection);
}

gboolean vm_kautz_unwarp_poles(const double *a, int order, double warp, VmRootPair *pairs)
{
    if (!vm_polynomial_find_roots(a, order, pairs))
        return FALSE;
    for (int m = 0; m < order; m += 2, pairs++) {
        pairs->first = (pairs->first + warp) / (1 + warp * pairs->first);
        if (m + 1 < order)
            pairs->second = (pairs->second + warp) / (1 + warp * pairs->second);
    }
    return TRUE;
}

/* The misfit need not fall at every step, so the best A(z) so far is kept. */
gboolean vm_kautz_find_poles(const double *response, int n, int order, double warp, int n_terms,
                             VmRootPair *pairs)
{
    vm_gsl_return_errors();
    g_autofree double *terms = g_new(double, n_terms);
    g_autofree double *padded = g_new0(double, order + n_terms);
    vm_warped_expand(response, n, warp, terms, n_terms);

    double products[SIZE][SIZE] = {0};
    double a[SIZE] = {1};
    double best[SIZE] = {1};
    double least_misfit = INFINITY;
    for (int iteration = 0; iteration <= N_ITERATIONS; iteration++) {
        filter_reversed(terms, n_terms, a, order, padded + order);
        find_products(padded + order, n_terms, order, products);
        const double misfit = find_misfit(products, a, order);
        if (misfit < least_misfit) {
            least_misfit = misfit;
            memcpy(best, a, sizeof a);
        }
        if (iteration == N_ITERATIONS || !improve(products, order, a))
            break;
    }
    return vm_kautz_unwarp_poles(best, order, warp, pairs);
}
