#include "core/dsp/lsp.h"

#include "core/dsp/lpc.h"
#include "core/dsp/polynomial.h"

#include <math.h>

/* The search's grid, in points for each root. It is made finer until it finds them all. */
#define COARSEST_GRID 8
#define FINEST_GRID 512
#define GRID_REFINEMENT 4
#define EDGE_RAD 1e-6 /* keeps clear of the roots that always lie at 0 and π */
#define TOLERANCE_RAD 1e-12
#define MAX_STEPS 40

typedef struct {
    double angle;
    double parts[2]; /* zero at the roots of the sum, and of the difference */
} Point;

/* With half the delay taken out, the sum is A's real part and the difference its imaginary one. */
static Point evaluate(const double *a, int order, double angle)
{
    const double twice_cos = 2 * cos(angle);
    double last = 0;
    double before = 0;
    for (int i = 0; i <= order; i++) {
        const double next = a[i] - before + twice_cos * last;
        before = last;
        last = next;
    }
    const double complex value =
        (last - before * cexp(-I * angle)) * cexp(-I * angle * (order - 1) / 2);
    return (Point){angle, {creal(value), cimag(value)}};
}

/* False position, with the Illinois rule against one end sticking. */
static double refine(const double *a, int order, int part, Point far, Point near)
{
    for (int step = 0; step < MAX_STEPS && near.parts[part] != 0; step++) {
        const double move =
            (far.angle - near.angle) * near.parts[part] / (near.parts[part] - far.parts[part]);
        if (fabs(move) < TOLERANCE_RAD)
            break;
        const Point next = evaluate(a, order, near.angle + move);
        if ((next.parts[part] < 0) == (near.parts[part] < 0))
            far.parts[part] /= 2;
        else
            far = near;
        near = next;
    }
    return near.angle;
}

/* The sum's roots take the even places, and the difference's the odd. */
static gboolean search(const double *a, int order, int n_steps, double *angles)
{
    int places[2] = {0, 1};
    Point last = evaluate(a, order, EDGE_RAD);
    for (int step = 1; step <= n_steps; step++) {
        const Point point = evaluate(a, order, MIN(G_PI * step / n_steps, G_PI - EDGE_RAD));
        for (int part = 0; part < 2; part++) {
            if ((point.parts[part] < 0) == (last.parts[part] < 0))
                continue;
            if (places[part] >= order)
                return FALSE;
            angles[places[part]] = refine(a, order, part, last, point);
            places[part] += 2;
        }
        last = point;
    }
    return places[0] >= order && places[1] >= order;
}

gboolean vm_lsp_from_direct(const double *a, int order, double *angles)
{
    for (int grid = COARSEST_GRID; grid <= FINEST_GRID; grid *= GRID_REFINEMENT)
        if (search(a, order, grid * order, angles))
            return TRUE;
    return FALSE;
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
