#include "core/dsp/lsp.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"
#include "core/dsp/polynomial.h"

#include <math.h>

/* The search's grid, in points for each root. It is made finer until it finds them all. */
#define COARSEST_GRID 4
#define FINEST_GRID 1024
#define GRID_REFINEMENT 4
#define TOLERANCE 1e-14
#define MAX_STEPS 60
#define MAX_ROOTS (VM_MAX_ORDER / 2 + 1)
/* Points are evaluated this many at a time, in vectors. */
#define N_LANES 16

/* The sum or the difference without its fixed roots, as a sum of Chebyshev polynomials in the
 * angle's cosine. It has `n` roots. */
typedef struct {
    int n;
    double terms[MAX_ROOTS + 1];
} Series;

static void make_series(const double *a, int order, int part, Series *series)
{
    const int n = series->n = (order + 1 - part) / 2;
    const int lag = order % 2 == 0 ? 1 : 2 * part;
    const double sign = part == 0 ? 1 : -1;
    double half[MAX_ROOTS + 1];
    for (int i = 0; i <= n; i++) {
        half[i] = a[i] + (i > 0 ? sign * a[order + 1 - i] : 0);
        if (lag > 0 && i >= lag)
            half[i] -= sign * half[i - lag];
        series->terms[n - i] = i < n ? half[i] : half[i] / 2;
    }
}

/* Fills values[N_LANES] by Clenshaw's recurrence. */
VM_WIDE_LOOPS static void evaluate(const Series *series, const double *x, double *values)
{
    double last[N_LANES] = {0};
    double before[N_LANES] = {0};
    double twice[N_LANES];
    for (int i = 0; i < N_LANES; i++)
        twice[i] = 2 * x[i];
    int k = series->n;
    if (k % 2) {
        for (int i = 0; i < N_LANES; i++)
            last[i] = series->terms[k];
        k--;
    }
    /* In two steps at a time, each array is back in its own role, and can stay in registers. */
    for (; k > 0; k -= 2) {
        for (int i = 0; i < N_LANES; i++) {
            before[i] = series->terms[k] - before[i] + twice[i] * last[i];
            last[i] = series->terms[k - 1] - last[i] + twice[i] * before[i];
        }
    }
    for (int i = 0; i < N_LANES; i++)
        values[i] = series->terms[0] - before[i] + x[i] * last[i];
}

/* Two cosines with a root between them, and the series' values there. */
typedef struct {
    double far;
    double near;
    double far_value;
    double near_value;
} Bracket;

static void find_first_points(double step_rad, double *cosines, double *sines)
{
    const double complex turn = cexp(I * step_rad);
    cosines[0] = 1;
    sines[0] = 0;
    for (int i = 1; i < N_LANES; i++) {
        cosines[i] = cosines[i - 1] * creal(turn) - sines[i - 1] * cimag(turn);
        sines[i] = cosines[i - 1] * cimag(turn) + sines[i - 1] * creal(turn);
    }
}

VM_WIDE_LOOPS static gboolean find_brackets(const Series *series, int n_steps, Bracket *brackets)
{
    const double complex turn = cexp(I * G_PI * N_LANES / n_steps);
    double re[N_LANES];
    double im[N_LANES];
    find_first_points(G_PI / n_steps, re, im);
    /* Each begins with the last point of the batch before. */
    double x[1 + N_LANES] = {0};
    double values[1 + N_LANES] = {0};
    int n_found = 0;
    for (int first = 0; first <= n_steps; first += N_LANES) {
        x[0] = x[N_LANES];
        values[0] = values[N_LANES];
        for (int i = 0; i < N_LANES; i++) {
            x[1 + i] = first + i < n_steps ? re[i] : -1;
            const double next = re[i] * creal(turn) - im[i] * cimag(turn);
            im[i] = re[i] * cimag(turn) + im[i] * creal(turn);
            re[i] = next;
        }
        evaluate(series, x + 1, values + 1);
        for (int i = first == 0; i < N_LANES; i++) {
            if ((values[i] < 0) == (values[i + 1] < 0))
                continue;
            if (n_found == series->n)
                return FALSE;
            brackets[n_found++] = (Bracket){x[i], x[i + 1], values[i], values[i + 1]};
        }
    }
    return n_found == series->n;
}

/* False position on n ≤ N_LANES brackets, with the Illinois rule against one end sticking. */
static void refine(const Series *series, Bracket *brackets, int n)
{
    double x[N_LANES] = {0};
    double values[N_LANES];
    for (int step = 0; step < MAX_STEPS; step++) {
        gboolean moves = FALSE;
        for (int i = 0; i < n; i++) {
            const Bracket *b = &brackets[i];
            const double move = (b->far - b->near) * b->near_value / (b->near_value - b->far_value);
            x[i] = fabs(move) > TOLERANCE ? b->near + move : b->near;
            moves |= x[i] != b->near;
        }
        if (!moves)
            return;
        evaluate(series, x, values);
        for (int i = 0; i < n; i++) {
            const Bracket b = brackets[i];
            if (x[i] != b.near)
                brackets[i] = (values[i] < 0) == (b.near_value < 0)
                                  ? (Bracket){b.far, x[i], b.far_value / 2, values[i]}
                                  : (Bracket){b.near, x[i], b.near_value, values[i]};
        }
    }
}

/* The sum's roots take the even places, and the difference's the odd. */
gboolean vm_lsp_from_direct(const double *a, int order, double *angles)
{
    for (int part = 0; part < 2; part++) {
        Series series;
        Bracket brackets[MAX_ROOTS];
        make_series(a, order, part, &series);
        int grid = COARSEST_GRID;
        while (!find_brackets(&series, grid * order, brackets))
            if ((grid *= GRID_REFINEMENT) > FINEST_GRID)
                return FALSE;
        for (int first = 0; first < series.n; first += N_LANES)
            refine(&series, brackets + first, MIN(series.n - first, N_LANES));
        for (int i = 0; i < series.n; i++)
            angles[2 * i + part] = acos(CLAMP(brackets[i].near, -1, 1));
    }
    return TRUE;
}

static void expand_part(const double *angles, int order, int part, double *polynomial)
{
    VmFactor factors[VM_MAX_ORDER / 2 + 1];
    int n = 0;
    for (int i = part; i < order; i += 2)
        factors[n++] = (VmFactor){-2 * cos(angles[i]), 1};
    if (order % 2 == 0)
        factors[n++] = (VmFactor){part == 0 ? 1 : -1, 0};
    else if (part == 1)
        factors[n++] = (VmFactor){0, -1};
    g_assert(n > 0);
    vm_polynomial_expand(factors, n, polynomial);
}

void vm_lsp_to_direct(const double *angles, int order, double *a)
{
    double sum[VM_MAX_ORDER + 3];
    double difference[VM_MAX_ORDER + 3];
    expand_part(angles, order, 0, sum);
    expand_part(angles, order, 1, difference);
    for (int i = 0; i <= order; i++)
        a[i] = (sum[i] + difference[i]) / 2;
}
