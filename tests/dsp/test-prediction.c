#include "core/dsp/burg.h"
#include "core/dsp/lattice.h"
#include "core/dsp/lpc.h"
#include "core/dsp/noise.h"
#include "core/dsp/response.h"

#include <math.h>

#define ORDER 11
#define HOP 32
#define N_HOPS 1500
#define N (HOP * N_HOPS)

static const float known[ORDER] = {-0.9F, 0.7F, -0.4F, 0.5F,  0.2F, -0.3F,
                                   0.1F,  0.3F, -0.2F, 0.15F, 0.25F};

static float *noise_new(void)
{
    float *x = g_new(float, N);
    vm_noise_gaussian((VmSpan){0, N}, x);
    return x;
}

/* Unit noise through the known filter, in direct form. */
static float *process_new(void)
{
    double a[ORDER + 1];
    vm_lpc_to_direct(known, ORDER, a);
    float *x = noise_new();
    for (int i = 0; i < N; i++) {
        double y = x[i];
        for (int m = 1; m <= MIN(ORDER, i); m++)
            y -= a[m] * x[i - m];
        x[i] = (float)y;
    }
    return x;
}

static void test_direct_form_by_hand(void)
{
    double a[4];
    vm_lpc_to_direct((const float[]){0.5F, -0.25F, 0.5F}, 3, a);
    g_assert_cmpfloat(a[1], ==, 0.25);
    g_assert_cmpfloat(a[2], ==, -0.0625);
    g_assert_cmpfloat(a[3], ==, 0.5);
}

static void test_burg_recovers_a_known_filter(void)
{
    g_autofree float *x = process_new();
    float found[ORDER];
    float found_plain[ORDER];
    const double power = vm_burg(x, N - ORDER, ORDER, found);
    g_assert_cmpfloat_with_epsilon(vm_burg_plain(x, N - ORDER, ORDER, found_plain), power, 1e-6);
    g_assert_cmpfloat_with_epsilon(power, 1, 0.02);
    for (int m = 0; m < ORDER; m++) {
        g_assert_cmpfloat_with_epsilon(found[m], known[m], 0.015);
        g_assert_cmpfloat_with_epsilon(found[m], found_plain[m], 1e-6);
    }
}

static void test_burg_is_stable_on_degenerate_input(void)
{
    float x[64 + 5] = {0};
    float found[64];
    g_assert_cmpfloat(vm_burg(x, 5, 64, found), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(x); i++)
        x[i] = sinf(0.1F * (float)i);
    vm_burg(x, 5, 64, found);
    for (int m = 0; m < 64; m++)
        g_assert_cmpfloat(fabsf(found[m]), <, 1);
}

static void test_schur_recovers_a_known_filter(void)
{
    g_autofree float *x = process_new();
    double r[ORDER + 1] = {0};
    for (int lag = 0; lag <= ORDER; lag++)
        for (int i = lag; i < N; i++)
            r[lag] += (double)x[i] * x[i - lag] / N;
    float found[ORDER];
    g_assert_cmpfloat_with_epsilon(vm_lpc_from_autocorrelation(r, ORDER, found), 1, 0.03);
    for (int m = 0; m < ORDER; m++)
        g_assert_cmpfloat_with_epsilon(found[m], known[m], 0.02);
}

static void test_lattice_equals_direct_form(void)
{
    g_autoptr(VmLattice) lattice = vm_lattice_new(ORDER, HOP, N_HOPS);
    for (int knot = 0; knot <= N_HOPS; knot++)
        memcpy(vm_lattice_knot(lattice, knot), known, sizeof known);
    vm_lattice_prepare(lattice, 1);

    g_autofree float *in = noise_new();
    g_autofree float *direct = process_new();
    g_autofree float *out = g_new(float, N);
    vm_lattice_synthesise(lattice, &(VmLatticeRun){0, N_HOPS, in, out}, 1);
    const double ratio = vm_lpc_residual_ratio(known, ORDER);
    for (int i = 0; i < N; i++)
        g_assert_cmpfloat_with_epsilon(out[i], ratio * direct[i], 1e-4);
}

/* Coefficients that jump at random every eight hops make an ordinary lattice burst. */
static void test_moving_lattice_keeps_its_level(void)
{
    static const int orders[] = {1, 8, 21, 55};
    g_autofree float *in = noise_new();
    g_autofree float *out = g_new(float, N);
    g_autofree float *out_plain = g_new(float, N);
    for (gsize o = 0; o < G_N_ELEMENTS(orders); o++) {
        g_autoptr(VmLattice) lattice = vm_lattice_new(orders[o], HOP, N_HOPS);
        for (int knot = 0; knot <= N_HOPS; knot++) {
            for (int m = 0; m < orders[o]; m++) {
                const float from = vm_noise_uniform(knot / 8 * 100 + m);
                const float to = vm_noise_uniform((knot / 8 + 1) * 100 + m);
                vm_lattice_knot(lattice, knot)[m] =
                    0.9F * (from + (to - from) * (float)(knot % 8) / 8);
            }
        }
        vm_lattice_prepare(lattice, 1);
        vm_lattice_synthesise(lattice, &(VmLatticeRun){0, N_HOPS, in, out}, 1);
        vm_lattice_synthesise_plain(lattice, &(VmLatticeRun){0, N_HOPS, in, out_plain}, 1);

        double power = 0;
        for (int i = N / 2; i < N; i++) {
            g_assert_cmpfloat_with_epsilon(out[i], out_plain[i], 2e-3);
            power += 2.0 * out[i] * out[i] / N;
        }
        g_assert_cmpfloat_with_epsilon(10 * log10(power), 0, 1);
    }
}

static void test_response_equals_its_twin_and_the_polynomial(void)
{
    const float k[] = {-0.8F, 0.5F};
    g_autoptr(VmCircle) circle = vm_circle_new(0.1, 31);
    float power[31];
    float power_plain[31];
    vm_response(k, 2, 1, circle, power);
    vm_response_plain(k, 2, 1, circle, power_plain);
    for (int i = 0; i < circle->n; i++) {
        const double re = 1 - 1.2 * cos(0.1 * i) + 0.5 * cos(0.2 * i);
        const double im = 1.2 * sin(0.1 * i) - 0.5 * sin(0.2 * i);
        g_assert_cmpfloat_with_epsilon(power[i] * (re * re + im * im), 0.36 * 0.75, 1e-5);
        g_assert_cmpfloat_with_epsilon(power_plain[i] / power[i], 1, 1e-5);
        g_assert_cmpfloat_with_epsilon(vm_response_phase(k, 2, 1, 0.1 * i), -atan2(im, re), 1e-5);
    }

    double sums[6];
    double sums_plain[6];
    vm_cosine_sums(power, circle, 5, sums);
    vm_cosine_sums_plain(power, circle, 5, sums_plain);
    for (int lag = 0; lag <= 5; lag++) {
        double expected = 0;
        for (int i = 0; i < circle->n; i++)
            expected += power[i] * cos(0.1 * i * lag);
        g_assert_cmpfloat_with_epsilon(sums[lag], expected, 1e-9);
        g_assert_cmpfloat_with_epsilon(sums_plain[lag], expected, 1e-9);
    }
}

static void test_runs_do_not_affect_each_other(void)
{
    g_autoptr(VmLattice) lattice = vm_lattice_new(ORDER, HOP, 40);
    for (int i = 0; i < 41 * ORDER; i++)
        vm_lattice_knot(lattice, i / ORDER)[i % ORDER] = 0.5F * vm_noise_uniform(i);
    vm_lattice_prepare(lattice, 0.99);

    g_autofree float *in = noise_new();
    float outs[11][20 * HOP];
    VmLatticeRun runs[11];
    for (int i = 0; i < 11; i++)
        runs[i] = (VmLatticeRun){i, 1 + i * 7 % 20, in + 100L * i, outs[i]};
    vm_lattice_synthesise(lattice, runs, 11);
    for (int i = 0; i < 11; i++) {
        float alone[20 * HOP];
        const gsize size = (gsize)runs[i].n_hops * HOP * sizeof *alone;
        vm_lattice_synthesise(lattice, &(VmLatticeRun){i, runs[i].n_hops, runs[i].in, alone}, 1);
        g_assert_cmpmem(alone, size, outs[i], size);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lpc/direct-form-by-hand", test_direct_form_by_hand);
    g_test_add_func("/lpc/schur-recovers-a-known-filter", test_schur_recovers_a_known_filter);
    g_test_add_func("/burg/recovers-a-known-filter", test_burg_recovers_a_known_filter);
    g_test_add_func("/burg/stable-on-degenerate-input", test_burg_is_stable_on_degenerate_input);
    g_test_add_func("/lattice/equals-direct-form", test_lattice_equals_direct_form);
    g_test_add_func("/lattice/moving-keeps-its-level", test_moving_lattice_keeps_its_level);
    g_test_add_func("/response/equals-the-polynomial",
                    test_response_equals_its_twin_and_the_polynomial);
    g_test_add_func("/lattice/runs-are-apart", test_runs_do_not_affect_each_other);
    return g_test_run();
}
