#include "core/dsp/burg.h"
#include "core/dsp/lpc.h"
#include "core/dsp/lsp.h"
#include "core/dsp/polynomial.h"
#include "core/dsp/response.h"
#include "core/filters/interpolation.h"
#include "tests/support/signals.h"

#define RESONANCE(radius, angle)                                                                   \
    {                                                                                              \
        -2 * (radius)*cos(angle), (radius) * (radius)                                              \
    }
#define REALS(a, b)                                                                                \
    {                                                                                              \
        -((a) + (b)), (a) * (b)                                                                    \
    }

static void blend_once(VmInterpolation method, int order, const float *from, const float *to,
                       float along, float *out)
{
    g_autoptr(VmBlend) blend = vm_blend_new(method, order);
    vm_blend_set_ends(blend, from, to);
    vm_blend_get(blend, along, out);
}

static void make_filter(const VmFactor *factors, int order, float *reflection)
{
    double a[VM_MAX_ORDER + 1];
    vm_polynomial_expand(factors, vm_count_pairs(order), a);
    g_assert_true(vm_polynomial_to_reflection(a, order, reflection));
}

static void assert_halfway(const VmFactor *from, const VmFactor *to, const VmFactor *halfway,
                           int order)
{
    float ends[2][8];
    float expected[8];
    float found[8];
    make_filter(from, order, ends[0]);
    make_filter(to, order, ends[1]);
    make_filter(halfway, order, expected);
    blend_once(VM_INTERPOLATION_POLES, order, ends[0], ends[1], 0.5F, found);
    for (int m = 0; m < order; m++)
        g_assert_cmpfloat_with_epsilon(found[m], expected[m], 1e-4);
}

static void test_poles(void)
{
    /* Formants glide, and an odd order's real pole slides. */
    const double real = cos((acos(0.6) + acos(-0.2)) / 2);
    assert_halfway((VmFactor[]){RESONANCE(0.98, 0.3), RESONANCE(0.9, 1.2), REALS(0.6, 0)},
                   (VmFactor[]){RESONANCE(0.94, 0.5), RESONANCE(0.9, 1.6), REALS(-0.2, 0)},
                   (VmFactor[]){RESONANCE(0.96, 0.4), RESONANCE(0.9, 1.4), REALS(real, 0)}, 5);
    /* A sharp resonance passes a dull one, and stays sharp. */
    assert_halfway((VmFactor[]){RESONANCE(0.98, 0.9), RESONANCE(0.4, 1.0)},
                   (VmFactor[]){RESONANCE(0.4, 1.0), RESONANCE(0.98, 1.1)},
                   (VmFactor[]){RESONANCE(0.98, 1.0), RESONANCE(0.4, 1.0)}, 4);
    /* Two real poles become a resonance, by their line spectrum pairs. */
    double ends[2][2];
    double a[3];
    g_assert_true(vm_lsp_from_direct((double[]){1, -1.6, 0.63}, 2, ends[0]));
    g_assert_true(vm_lsp_from_direct((double[]){1, -1.8 * cos(0.2), 0.81}, 2, ends[1]));
    vm_lsp_to_direct((double[]){(ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2}, 2,
                     a);
    assert_halfway((VmFactor[]){REALS(0.9, 0.7), RESONANCE(0.9, 2.0)},
                   (VmFactor[]){RESONANCE(0.9, 0.2), RESONANCE(0.9, 2.0)},
                   (VmFactor[]){{a[1], a[2]}, RESONANCE(0.9, 2.0)}, 4);
}

static void test_log_area_ratios(void)
{
    float found = 0;
    blend_once(VM_INTERPOLATION_LAR, 1, (float[]){0}, (float[]){0.8F}, 0.5F, &found);
    g_assert_cmpfloat_with_epsilon(found, 0.5, 1e-6); /* an area ratio of 3, between 1 and 9 */
    blend_once(VM_INTERPOLATION_REFLECTION, 1, (float[]){0}, (float[]){0.8F}, 0.5F, &found);
    g_assert_cmpfloat_with_epsilon(found, 0.4, 1e-6);

    const float end = vm_lpc_bound(1);
    for (int i = 0; i <= 16; i++) {
        blend_once(VM_INTERPOLATION_LAR, 1, (float[]){-end}, &end, (float)i / 16, &found);
        g_assert_cmpfloat_with_epsilon(found, tanh(atanh((double)end) * (i - 8) / 8), 1e-7);
    }
}

static void test_line_spectrum_pairs(void)
{
    for (int order = 1; order <= 8; order++) {
        double angles[8];
        g_assert_true(vm_lsp_from_direct((double[9]){1}, order, angles));
        for (int m = 0; m < order; m++)
            g_assert_cmpfloat_with_epsilon(angles[m], G_PI * (m + 1) / (order + 1), 1e-9);
    }
    const double angles[3][3] = {{0.2, 0.3, 2}, {0.6, 1.1, 1.2}, {0.3, 0.5, 1.8}};
    float filters[3][3];
    for (int i = 0; i < 3; i++) {
        double a[4];
        vm_lsp_to_direct(angles[i], 3, a);
        g_assert_true(vm_polynomial_to_reflection(a, 3, filters[i]));
    }
    float found[3];
    blend_once(VM_INTERPOLATION_LSP, 3, filters[0], filters[1], 0.25F, found);
    for (int m = 0; m < 3; m++)
        g_assert_cmpfloat_with_epsilon(found[m], filters[2][m], 1e-4);
}

static void fit_vowel(TestFormants formants, int order, float *reflection)
{
    g_autoptr(VmSound) vowel = test_vowel_new(48000, 0.1, formants, 110);
    test_add_noise(vowel, vm_sound_span(vowel), 1e-4, 1);
    vm_burg(vowel->samples + 1000, 2000, order, reflection);
}

/* The fits of one steady vowel differ only by its noise, and so must the filters between them. */
static void test_poles_keep_a_steady_spectrum(void)
{
    enum {
        ORDER = 40,
        LENGTH = 400,
        N_POINTS = 200
    };
    g_autoptr(VmSound) vowel = test_vowel_new(48000, 0.3, TEST_VOWEL_A, 120);
    test_add_noise(vowel, vm_sound_span(vowel), 1e-3, 1);
    g_autoptr(VmCircle) circle = vm_circle_new(G_PI / N_POINTS, N_POINTS);
    for (gint64 period = 2; period < 30; period++) {
        float filters[3][ORDER];
        float power[3][N_POINTS];
        for (int end = 0; end < 2; end++)
            vm_burg(vowel->samples + (period + end) * LENGTH, LENGTH, ORDER, filters[end]);
        blend_once(VM_INTERPOLATION_POLES, ORDER, filters[0], filters[1], 0.5F, filters[2]);
        for (int i = 0; i < 3; i++)
            vm_response(filters[i], ORDER, 0.996, circle, power[i]);
        for (int i = 0; i < N_POINTS; i++) {
            g_assert_cmpfloat(power[2][i], <, 4 * MAX(power[0][i], power[1][i]));
            g_assert_cmpfloat(power[2][i], >, MIN(power[0][i], power[1][i]) / 4);
        }
    }
}

static float find_distance(const float *a, const float *b, int order)
{
    float distance = 0;
    for (int m = 0; m < order; m++)
        distance = fmaxf(distance, fabsf(a[m] - b[m]));
    return distance;
}

static void check_path(VmInterpolation method, int order, const float *from, const float *to)
{
    g_autoptr(VmBlend) blend = vm_blend_new(method, order);
    float out[VM_MAX_ORDER];
    float afresh[VM_MAX_ORDER];
    vm_blend_set_ends(blend, to, from);
    vm_blend_get(blend, 0.5F, out);
    vm_blend_set_ends(blend, from, to);
    for (int step = 0; step <= 8; step++) {
        vm_blend_get(blend, (float)step / 8, out);
        for (int m = 0; m < order; m++)
            g_assert_cmpfloat(fabsf(out[m]), <, 1);
        if (step % 8 == 0)
            g_assert_cmpfloat(find_distance(out, step ? to : from, order), <, 0.01);
    }
    vm_blend_get(blend, 0.3F, out);
    blend_once(method, order, from, to, 0.3F, afresh);
    g_assert_cmpfloat(find_distance(out, afresh, order), ==, 0);
}

static void test_stable_at_every_order(gconstpointer data)
{
    const VmInterpolation method = GPOINTER_TO_INT(data);
    const int orders[] = {2, 3, 17, 56, 103, 128, 256, VM_MAX_ORDER};
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    for (gsize i = 0; i < G_N_ELEMENTS(orders); i++) {
        const int order = orders[i];
        float a[VM_MAX_ORDER];
        float b[VM_MAX_ORDER];
        float harsh[VM_MAX_ORDER];
        const float flat[VM_MAX_ORDER] = {0};
        fit_vowel(TEST_VOWEL_A, order, a);
        fit_vowel(TEST_VOWEL_I, order, b);
        for (int m = 0; m < order; m++)
            harsh[m] = vm_lpc_bound(g_rand_double_range(dice, -1.1, 1.1));
        check_path(method, order, a, b);
        check_path(method, order, flat, a);
        check_path(method, order, a, harsh);

        /* On speech the method is its own, up to its limit. */
        const int limit = method == VM_INTERPOLATION_LSP ? VM_MAX_LSP_ORDER : VM_MAX_POLES_ORDER;
        float own[VM_MAX_ORDER];
        float fallback[VM_MAX_ORDER];
        blend_once(method, order, a, b, 0.5F, own);
        blend_once(VM_INTERPOLATION_LAR, order, a, b, 0.5F, fallback);
        g_assert_cmpint(find_distance(own, fallback, order) > 0, ==,
                        method != VM_INTERPOLATION_LAR && order <= limit);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/interpolation/log-area-ratios", test_log_area_ratios);
    g_test_add_func("/interpolation/line-spectrum-pairs", test_line_spectrum_pairs);
    g_test_add_func("/interpolation/poles", test_poles);
    g_test_add_func("/interpolation/poles-steady", test_poles_keep_a_steady_spectrum);
    g_test_add_data_func("/interpolation/stable/lar", GINT_TO_POINTER(VM_INTERPOLATION_LAR),
                         test_stable_at_every_order);
    g_test_add_data_func("/interpolation/stable/lsp", GINT_TO_POINTER(VM_INTERPOLATION_LSP),
                         test_stable_at_every_order);
    g_test_add_data_func("/interpolation/stable/poles", GINT_TO_POINTER(VM_INTERPOLATION_POLES),
                         test_stable_at_every_order);
    return g_test_run();
}
