#include "core/filters/interpolation-poles.h"

#include <math.h>

#define MAX_SWEEPS 32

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
void vm_poles_match(const VmRootPair *from, VmRootPair *to, int n)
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

/* A resonance glides in frequency and radius, and real poles slide along their axis. Between the
 * two kinds the factor's coefficients are mixed: the poles meet on the axis and part, and stay
 * inside the circle because the stable coefficients form a triangle. */
VmFactor vm_poles_mix(VmRootPair from, VmRootPair to, double along)
{
    const int n_resonant = (cimag(from.first) != 0) + (cimag(to.first) != 0);
    if (n_resonant == 2) {
        const double radius = mix(sqrt(square(from.first)), sqrt(square(to.first)), along);
        const double angle = mix(carg(from.first), carg(to.first), along);
        return (VmFactor){-2 * radius * cos(angle), radius * radius};
    }
    if (n_resonant == 0)
        return vm_factor_of((VmRootPair){mix(creal(from.first), creal(to.first), along),
                                         mix(creal(from.second), creal(to.second), along)});
    const VmFactor a = vm_factor_of(from);
    const VmFactor b = vm_factor_of(to);
    return (VmFactor){mix(a.c1, b.c1, along), mix(a.c2, b.c2, along)};
}
