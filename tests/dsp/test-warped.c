#include "core/dsp/lpc.h"
#include "core/dsp/noise.h"
#include "core/dsp/warped.h"

#include <math.h>

#define ORDER 5
#define WARP 0.63
#define HOP 32
#define N_HOPS 2000
#define N (HOP * N_HOPS)

static const float known[ORDER] = {-0.8F, 0.7F, -0.3F, 0.5F, 0.2F};

static VmLattice *make_steady(double leak)
{
    VmLattice *lattice = vm_lattice_new(ORDER, HOP, N_HOPS);
    for (int knot = 0; knot <= N_HOPS; knot++)
        memcpy(vm_lattice_knot(lattice, knot), known, sizeof known);
    vm_lattice_prepare(lattice, leak);
    lattice->warp = WARP;
    return lattice;
}

static float *make_noise(void)
{
    float *noise = g_new(float, N);
    vm_noise_gaussian((VmSpan){0, N}, noise);
    return noise;
}

static double power_of(const float *x)
{
    double sum = 0;
    for (int i = 0; i < N; i++)
        sum += (double)x[i] * x[i];
    return sum / N;
}

static void test_bark_factor(void)
{
    g_assert_cmpfloat_with_epsilon(vm_warp_for_rate(22000), 0.63, 0.005);
    g_assert_cmpfloat_with_epsilon(vm_warp_for_rate(44100), 0.73, 0.01);
    g_assert_cmpfloat(vm_warp_for_rate(192000), <, 0.85);
}

/* Against W(z) / A(D(z)) written out as a polynomial. */
static void test_ladder_has_the_transfer_function(void)
{
    const double leak = 0.995;
    g_autoptr(VmLattice) lattice = make_steady(leak);
    g_autofree float *impulse = g_new0(float, N);
    g_autofree float *response = g_new0(float, N);
    impulse[0] = 1;
    vm_warped_synthesise(lattice, &(VmLatticeRun){0, N_HOPS, impulse, response}, 1);
    double a[ORDER + 1];
    vm_lpc_to_direct(known, ORDER, a);
    for (int step = 0; step <= 20; step++) {
        const double frequency = step / 40.0;
        const double complex delay = leak * cexp(-2 * G_PI * I * frequency);
        double complex polynomial = 0;
        for (int m = 0; m <= ORDER; m++)
            polynomial += a[m] * cpow((delay - WARP) / (1 - WARP * delay), m);
        const double complex expected = vm_lpc_residual_ratio(known, ORDER) *
                                        sqrt(1 - WARP * WARP) / (1 - WARP * delay) / polynomial;
        double complex found = 0;
        for (int i = 0; i < 4000; i++)
            found += response[i] * cexp(-2 * G_PI * I * frequency * i);
        g_assert_cmpfloat(cabs(found - expected), <, 1e-5);
        g_assert_cmpfloat(cabs(vm_warped_gain(known, ORDER, WARP, leak, frequency) - expected), <,
                          1e-9);
    }
}

static void test_burg_recovers_the_filter(void)
{
    g_autoptr(VmLattice) lattice = make_steady(1);
    g_autofree float *noise = make_noise();
    g_autofree float *sound = g_new(float, N);
    vm_warped_synthesise(lattice, &(VmLatticeRun){0, N_HOPS, noise, sound}, 1);
    float found[ORDER];
    const int n = N - vm_warped_count_history(ORDER, WARP);
    const double power = vm_warped_burg(sound, n, ORDER, WARP, 1, found);
    for (int m = 0; m < ORDER; m++)
        g_assert_cmpfloat_with_epsilon(found[m], known[m], 0.02);
    g_assert_cmpfloat_with_epsilon(sqrt(power) / vm_lpc_residual_ratio(known, ORDER), 1, 0.03);
}

/* Coefficients that leap about at every knot. */
static void test_moving_filter_keeps_level_and_inverts(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    g_autoptr(VmLattice) lattice = make_steady(1);
    for (int knot = 0; knot <= N_HOPS; knot++)
        for (int m = 0; m < ORDER; m++)
            vm_lattice_knot(lattice, knot)[m] = (float)g_rand_double_range(dice, -0.99, 0.99);
    g_autofree float *noise = make_noise();
    g_autofree float *sound = g_new(float, N);
    g_autofree float *back = g_new(float, N);
    vm_warped_synthesise(lattice, &(VmLatticeRun){0, N_HOPS, noise, sound}, 1);
    g_assert_cmpfloat_with_epsilon(power_of(sound), 1, 0.1);
    vm_warped_invert(lattice, &(VmLatticeRun){0, N_HOPS, sound, back}, 1);
    for (int i = 0; i < N; i++)
        back[i] -= noise[i];
    g_assert_cmpfloat(power_of(back), <, 1e-8);
}

static void test_expansion(void)
{
    double decay[200];
    double terms[10];
    for (int i = 0; i < 200; i++)
        decay[i] = 3 * sqrt(1 - WARP * WARP) * pow(WARP, i);
    vm_warped_expand(decay, 200, WARP, terms, 10);
    for (int m = 0; m < 10; m++)
        g_assert_cmpfloat_with_epsilon(terms[m], m == 0 ? 3 : 0, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/warped/bark-factor", test_bark_factor);
    g_test_add_func("/warped/ladder-has-the-transfer-function",
                    test_ladder_has_the_transfer_function);
    g_test_add_func("/warped/burg-recovers-the-filter", test_burg_recovers_the_filter);
    g_test_add_func("/warped/moving-filter-keeps-level-and-inverts",
                    test_moving_filter_keeps_level_and_inverts);
    g_test_add_func("/warped/expansion", test_expansion);
    return g_test_run();
}
