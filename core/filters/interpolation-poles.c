#include "core/filters/interpolation-poles.h"

#include "core/dsp/lsp.h"

#include <math.h>
#include <string.h>

#define MAX_SWEEPS 32
#define MAX_PAIRS (VM_MAX_POLES_ORDER / 2)
/* A partner is clear if it is nearer than this share of the way to any other pole. */
#define CLEAR_SHARE 0.5

static double square(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static double find_cost(VmRootPair from, VmRootPair to)
{
    return square(to.first - from.first) + square(to.second - from.second);
}

/* Both lists come in order of angle, and partners are swapped while that lessens the sum of squared
 * distances. Taking the nearest first would leave the last pole to cross all the others. */
static void match(const VmRootPair *from, VmRootPair *to, int n)
{
    gboolean improved = TRUE;
    for (int sweep = 0; improved && sweep < MAX_SWEEPS; sweep++) {
        improved = FALSE;
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                if (find_cost(from[i], to[j]) + find_cost(from[j], to[i]) >=
                    find_cost(from[i], to[i]) + find_cost(from[j], to[j]))
                    continue;
                const VmRootPair swapped = to[i];
                to[i] = to[j];
                to[j] = swapped;
                improved = TRUE;
            }
        }
    }
}

static double mix(double from, double to, double along)
{
    return from + along * (to - from);
}

static gboolean is_alone(const VmRootPair *pairs, int n, int index, double squared_radius)
{
    for (int i = 0; i < n; i++) {
        const double complex other = i == index ? pairs[i].second : pairs[i].first;
        if (square(pairs[index].first - other) <= squared_radius)
            return FALSE;
    }
    return cimag(pairs[index].first) != 0;
}

/* Poles that only shape the slope of the spectrum balance one another, and lie quite differently in
 * two filters that sound alike. Moved one by one they would lose that balance on the way. */
gboolean vm_pole_path_plan(const VmRootPair *from, const VmRootPair *to, int order,
                           gboolean may_glide, VmPolePath *path)
{
    const int n = vm_count_pairs(order);
    VmRootPair matched[MAX_PAIRS];
    memcpy(matched, to, n * sizeof *to);
    match(from, matched, order / 2);

    const VmRootPair *ends[] = {from, matched};
    VmFactor rest[2][MAX_PAIRS];
    path->n_gliding = 0;
    for (int i = 0; i < n; i++) {
        const double room = square((matched[i].first - from[i].first) / CLEAR_SHARE);
        const gboolean glides =
            may_glide && is_alone(from, n, i, room) && is_alone(matched, n, i, room);
        for (int end = 0; end < 2; end++) {
            if (glides) {
                path->radii[end][path->n_gliding] = cabs(ends[end][i].first);
                path->angles[end][path->n_gliding] = carg(ends[end][i].first);
            } else {
                rest[end][i - path->n_gliding] = vm_factor_of(ends[end][i]);
            }
        }
        path->n_gliding += glides;
    }

    path->rest_order = order - 2 * path->n_gliding;
    for (int end = 0; end < 2 && path->rest_order > 0; end++) {
        double a[VM_MAX_POLES_ORDER + 1];
        vm_polynomial_expand(rest[end], n - path->n_gliding, a);
        if (!vm_lsp_from_direct(a, path->rest_order, path->rest[end]))
            return FALSE;
    }
    return TRUE;
}

void vm_pole_path_follow(const VmPolePath *path, double along, double *a)
{
    VmFactor factors[MAX_PAIRS] = {0};
    for (int i = 0; i < path->n_gliding; i++) {
        const double radius = mix(path->radii[0][i], path->radii[1][i], along);
        const double angle = mix(path->angles[0][i], path->angles[1][i], along);
        factors[i] = (VmFactor){-2 * radius * cos(angle), radius * radius};
    }
    double gliding[VM_MAX_POLES_ORDER + 1];
    vm_polynomial_expand(factors, path->n_gliding, gliding);

    double angles[VM_MAX_POLES_ORDER] = {0};
    double rest[VM_MAX_POLES_ORDER + 1] = {1};
    for (int m = 0; m < path->rest_order; m++)
        angles[m] = mix(path->rest[0][m], path->rest[1][m], along);
    if (path->rest_order > 0)
        vm_lsp_to_direct(angles, path->rest_order, rest);

    memset(a, 0, (2 * path->n_gliding + path->rest_order + 1) * sizeof *a);
    for (int i = 0; i <= 2 * path->n_gliding; i++)
        for (int m = 0; m <= path->rest_order; m++)
            a[i + m] += gliding[i] * rest[m];
}
