#include "core/dsp/kautz-poles.h"

#include <math.h>

#define ORDER 7
#define N 1500

static void make_filter(float *filter)
{
    const double complex low = 0.98 * cexp(0.1 * I);
    const double complex high = 0.9 * cexp(2.0 * I);
    const VmRootPair pairs[] = {{low, conj(low)}, {0.7, -0.4}, {high, conj(high)}, {0.5, 0}};
    vm_kautz_set_poles(filter, ORDER, pairs, 1);
    for (int m = 0; m < ORDER; m++)
        filter[ORDER + m] = (float)(m - 2.5);
}

static void ring(const float *filter, int order, double *response)
{
    VmKautz kautz;
    vm_kautz_start(&kautz, filter, order);
    for (int i = 0; i < N; i++)
        response[i] = vm_kautz_step(&kautz, i == 0);
}

static void test_taps_are_orthonormal(void)
{
    float filter[2 * ORDER];
    g_autofree double(*taps)[N] = g_malloc_n(ORDER, sizeof *taps);
    make_filter(filter);
    for (int j = 0; j < ORDER; j++) {
        for (int m = 0; m < ORDER; m++)
            filter[ORDER + m] = (float)(m == j);
        ring(filter, ORDER, taps[j]);
        for (int k = 0; k <= j; k++) {
            double product = 0;
            for (int i = 0; i < N; i++)
                product += taps[j][i] * taps[k][i];
            g_assert_cmpfloat_with_epsilon(product, j == k, 1e-9);
        }
    }
}

static void test_weights_and_spectrum(void)
{
    float filter[2 * ORDER];
    double response[N];
    make_filter(filter);
    ring(filter, ORDER, response);
    memset(filter + ORDER, 0, ORDER * sizeof *filter);
    vm_kautz_fit_weights(filter, ORDER, response, N);
    for (int m = 0; m < ORDER; m++)
        g_assert_cmpfloat_with_epsilon(filter[ORDER + m], m - 2.5, 1e-6);

    float power[31];
    g_autoptr(VmCircle) circle = vm_circle_new(0.1, G_N_ELEMENTS(power));
    vm_kautz_respond(filter, ORDER, circle, power);
    for (int point = 0; point < circle->n; point++) {
        double complex gain = 0;
        for (int i = 0; i < N; i++)
            gain += response[i] * cexp(-0.1 * point * i * I);
        g_assert_cmpfloat_with_epsilon(sqrtf(power[point]), cabs(gain), 1e-4);
    }

    vm_kautz_pin_start(filter, ORDER, 0.25);
    ring(filter, ORDER, response);
    g_assert_cmpfloat_with_epsilon(response[0], 0.25, 1e-6);
}

static void test_poles_are_found(void)
{
    float filter[2 * ORDER];
    double response[N];
    make_filter(filter);
    ring(filter, ORDER, response);
    VmRootPair pairs[4];
    g_assert_true(vm_kautz_find_poles(response, N, ORDER, 0.4, N, pairs));
    const double complex wanted[] = {0.98 * cexp(0.1 * I), 0.9 * cexp(2.0 * I), 0.7, 0.5, -0.4};
    for (gsize w = 0; w < G_N_ELEMENTS(wanted); w++) {
        double nearest = INFINITY;
        for (int i = 0; i < 4; i++)
            nearest = fmin(
                nearest, fmin(cabs(pairs[i].first - wanted[w]), cabs(pairs[i].second - wanted[w])));
        g_assert_cmpfloat(nearest, <, 1e-3);
    }
}

/* A ring that swells and then stops, which no minimum-phase filter could follow. */
static void test_fit_improves_with_order(void)
{
    double swell[200];
    double energy = 0;
    for (int i = 0; i < 200; i++) {
        swell[i] = sin(0.2 * i) * sin(G_PI * i * i / 40000) + 0.3 * sin(0.7 * i) * exp(-i / 40.0);
        energy += swell[i] * swell[i];
    }
    double last_misfit = 0.02;
    for (int order = 12; order <= 20; order += 4) {
        VmRootPair pairs[10];
        float filter[40];
        g_assert_true(vm_kautz_find_poles(swell, 200, order, 0.6, 400, pairs));
        vm_kautz_set_poles(filter, order, pairs, 1);
        const double misfit = 1 - vm_kautz_fit_weights(filter, order, swell, 200) / energy;
        g_assert_cmpfloat(misfit, <, last_misfit);
        g_assert_cmpfloat(misfit, >, 0);
        last_misfit = misfit;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/kautz/taps-are-orthonormal", test_taps_are_orthonormal);
    g_test_add_func("/kautz/weights-and-spectrum", test_weights_and_spectrum);
    g_test_add_func("/kautz/poles-are-found", test_poles_are_found);
    g_test_add_func("/kautz/fit-improves-with-order", test_fit_improves_with_order);
    return g_test_run();
}
