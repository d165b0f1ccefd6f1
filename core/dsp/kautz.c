#include "core/dsp/kautz.h"

#include "core/dsp/lpc.h"

#include <math.h>

static double complex draw_in(double complex pole, double max_radius)
{
    const double radius = cabs(pole);
    return radius > max_radius ? pole * (max_radius / radius) : pole;
}

void vm_kautz_set_poles(float *filter, int order, const VmRootPair *pairs, double max_radius)
{
    for (int m = 0; m < order; m += 2, pairs++) {
        const VmFactor factor = vm_factor_of(
            (VmRootPair){draw_in(pairs->first, max_radius), draw_in(pairs->second, max_radius)});
        filter[m] = vm_lpc_bound(factor.c1 / (1 + factor.c2));
        if (m + 1 < order)
            filter[m + 1] = vm_lpc_bound(factor.c2);
    }
}

void vm_kautz_start(VmKautz *kautz, const float *filter, int order)
{
    g_assert(order > 0 && order <= VM_MAX_KAUTZ_ORDER);
    kautz->order = order;
    kautz->weights = filter + order;
    for (int m = 0; m < order; m += 2) {
        const double k = filter[m];
        VmKautzSection *section = &kautz->sections[m / 2];
        if (m + 1 == order) {
            *section = (VmKautzSection){.c1 = k, .scales = {sqrt(1 - k * k)}};
            continue;
        }
        const double c2 = filter[m + 1];
        const double half = (1 - c2 * c2) / 2;
        *section = (VmKautzSection){
            .c1 = k * (1 + c2), .c2 = c2, .scales = {sqrt(half * (1 - k)), sqrt(half * (1 + k))}};
    }
}

static inline void advance(VmKautz *kautz, double sample)
{
    for (int s = 0; s < vm_count_pairs(kautz->order); s++) {
        VmKautzSection *section = &kautz->sections[s];
        const double pulled = section->c1 * section->past[0] + section->c2 * section->past[1];
        const double now = sample - pulled;
        sample = section->c2 * now + (section->c1 * section->past[0] + section->past[1]);
        section->past[1] = section->past[0];
        section->past[0] = now;
    }
}

static inline double get_tap(const VmKautz *kautz, int m)
{
    const VmKautzSection *section = &kautz->sections[m / 2];
    if (m % 2)
        return section->scales[1] * (section->past[0] + section->past[1]);
    return section->scales[0] * (section->past[0] - (m + 1 < kautz->order ? section->past[1] : 0));
}

double vm_kautz_step(VmKautz *kautz, double sample)
{
    advance(kautz, sample);
    const int n_paired = kautz->order & ~1;
    double sum = kautz->order % 2 ? kautz->weights[n_paired] * get_tap(kautz, n_paired) : 0;
    for (int m = 0; m < n_paired; m += 2)
        sum +=
            kautz->weights[m] * get_tap(kautz, m) + kautz->weights[m + 1] * get_tap(kautz, m + 1);
    return sum;
}

double vm_kautz_get_stored_energy(const VmKautz *kautz)
{
    double energy = 0;
    for (int m = 0; m < kautz->order; m++)
        energy += get_tap(kautz, m) * get_tap(kautz, m);
    return energy;
}

/* Once the response has gone in backwards, each tap holds its inner product with it. */
double vm_kautz_fit_weights(float *filter, int order, const double *response, int n)
{
    VmKautz kautz;
    vm_kautz_start(&kautz, filter, order);
    for (int i = n - 1; i >= 0; i--)
        advance(&kautz, response[i]);
    for (int m = 0; m < order; m++)
        filter[order + m] = (float)get_tap(&kautz, m);
    return vm_kautz_get_stored_energy(&kautz);
}

void vm_kautz_pin_start(float *filter, int order, double first_sample)
{
    VmKautz kautz;
    vm_kautz_start(&kautz, filter, order);
    const double error = first_sample - vm_kautz_step(&kautz, 1);
    const double scale = error / vm_kautz_get_stored_energy(&kautz);
    for (int m = 0; m < order; m++)
        filter[order + m] += (float)(scale * get_tap(&kautz, m));
}

static double complex find_gain(const VmKautz *kautz, double complex delay)
{
    double complex passing = 1;
    double complex sum = 0;
    for (int m = 0; m < kautz->order; m += 2) {
        const VmKautzSection *section = &kautz->sections[m / 2];
        const double complex poles = 1 + delay * (section->c1 + section->c2 * delay);
        passing *= conj(poles) / (creal(poles) * creal(poles) + cimag(poles) * cimag(poles));
        if (m + 1 == kautz->order)
            return sum + passing * section->scales[0] * kautz->weights[m];
        sum += passing * (section->scales[0] * kautz->weights[m] * (1 - delay) +
                          section->scales[1] * kautz->weights[m + 1] * (1 + delay));
        passing *= section->c2 + delay * (section->c1 + delay);
    }
    return sum;
}

void vm_kautz_respond(const float *filter, int order, const VmCircle *circle, float *power)
{
    VmKautz kautz;
    vm_kautz_start(&kautz, filter, order);
    for (int i = 0; i < circle->n; i++) {
        const double complex gain = find_gain(&kautz, circle->cos[i] - I * circle->sin[i]);
        power[i] = (float)(creal(gain) * creal(gain) + cimag(gain) * cimag(gain));
    }
}
