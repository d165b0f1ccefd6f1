#include "core/base/error.h"
#include "core/settings/settings.h"

static void test_values_come_back_as_given(void)
{
    static const char *const pairs[][2] = {
        {"channel", "2"},
        {"channel", "mix"},
        {"order", "1024"},
        {"order", "auto"},
        {"pitch-range", "60.5:400"},
        {"pitch-range", "auto"},
        {"lean-voiced", "-0.25"},
        {"transpose", "0=0,1.5=7.1"},
        {"transpose", "0"},
        {"pitch", "0=keep,1=220,2.1=keep"},
        {"pitch", "keep"},
        {"time-map", "1=2"},
        {"frames", "60"},
        {"frames", "period"},
        {"source", "/a b/é.wav"},
        {"keep-consonants", "on"},
    };
    g_autoptr(VmSettings) settings = vm_settings_new();
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(VmSettings) before = vm_settings_copy(settings);
        g_assert_true(vm_settings_set(settings, pairs[i][0], pairs[i][1], NULL));
        g_autofree char *value = vm_settings_dup_value(settings, pairs[i][0]);
        g_assert_cmpstr(value, ==, pairs[i][1]);
        g_assert_cmpint(vm_settings_compare(before, settings), ==,
                        vm_settings_find(pairs[i][0])->scope);
    }
}

static void test_notes_stand_for_pitches(void)
{
    static const char *const cases[][3] = {
        {"pitch", "A3", "220"},
        {"pitch", "B♭2", "116.54"},
        {"pitch", "0 = keep , 1=e4, 2=A3+50c,3=200", "0=keep,1=329.63,2=226.45,3=200"},
        {"pitch-range", "A2:C5", "110:523.25"},
        {"pitch-range", "60:a4", "60:440"},
    };
    g_autoptr(VmSettings) settings = vm_settings_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(vm_settings_set(settings, cases[i][0], cases[i][1], NULL));
        g_autofree char *value = vm_settings_dup_value(settings, cases[i][0]);
        g_assert_cmpstr(value, ==, cases[i][2]);
    }
}

static void test_refusals_name_the_flag_and_limit(void)
{
    static const char *const cases[][3] = {
        {"order", "1025", "1024"},
        {"order", "12.5", "whole number"},
        {"order", "", "1024"},
        {"channel", "0", "from 1 to 64"},
        {"preset", "fancy\n", "classic"},
        {"pitch-range", "400:60", "rising"},
        {"pitch-range", "60", "LO:HI"},
        {"pitch-range", "nan:200", "LO:HI"},
        {"pitch-range", "60:9000", "1500"},
        {"pitch-range", "C5:A2", "rising"},
        {"pitch-range", "H2:C5", "notes such as"},
        {"pitch", "H3", "notes such as A3"},
        {"pitch", "0=A3,1=A", "breakpoint 2"},
        {"pitch", "0=keep,1=C9", "20 to 2000"},
        {"pitch", "0=nan", "breakpoint 1"},
        {"transpose", "0=keep", "breakpoint 1"},
        {"transpose", "A3", "-48 to 48"},
        {"stretch", "0=1,2=51", "0.1 to 50"},
        {"stretch", "0", "0.1 to 50"},
        {"transpose", "1=2,1=3", "breakpoint 2"},
        {"transpose", "0=1,", "breakpoint 2"},
        {"transpose", "-1=1", "before 0"},
        {"gain", "1,5", "TIME=VALUE"},
        {"gain", "inf", "-120 to 60"},
        {"time-map", "2", "SOURCE=RESULT"},
        {"time-map", "1=2,2=1", "landmark 2"},
        {"frames", "1", "5 to 500"},
    };
    g_autoptr(VmSettings) defaults = vm_settings_new();
    g_autoptr(VmSettings) settings = vm_settings_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(vm_settings_set(settings, cases[i][0], cases[i][1], &error));
        g_assert_error(error, VM_ERROR, VM_ERROR_USAGE);
        g_assert_nonnull(strstr(error->message, cases[i][0]));
        g_assert_nonnull(strstr(error->message, cases[i][2]));
        g_assert_null(strchr(error->message, '\n'));
        g_assert_cmpint(vm_settings_compare(defaults, settings), ==, 0);
    }
}

static void test_senseless_combinations_are_refused(void)
{
    static const char *const cases[][2] = {
        {"excitation", "residual"}, {"interpolation", "lsp"}, {"order", "65"}, {"depth", "3"},
        {"formant", "2"},           {"frames", "60"},
    };
    g_autoptr(VmSettings) plain = vm_settings_new();
    g_autoptr(VmSettings) kautz = vm_settings_new();
    vm_settings_set(kautz, "model", "kautz", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_true(vm_settings_allow(plain, cases[i][0], cases[i][1], NULL));
        g_assert_false(vm_settings_allow(kautz, cases[i][0], cases[i][1], &error));
        g_assert_nonnull(strstr(error->message, cases[i][0]));
    }
}

static void check_orders(VmSettings *settings, const char *changes, int order, int frames_order)
{
    g_auto(GStrv) pairs = g_strsplit(changes, " ", -1);
    g_assert_true(vm_settings_set_all(settings, (const char *const *)pairs, NULL));
    g_assert_cmpint(settings->order, ==, order);
    g_assert_cmpint(vm_settings_get_order(settings, settings->window_ms), ==, frames_order);
}

static void test_a_high_order_goes_to_fixed_frames(void)
{
    g_autoptr(VmSettings) settings = vm_settings_new();
    check_orders(settings, "order 800", 800, 800);
    check_orders(settings, "frames 60", 0, 800);
    check_orders(settings, "order 600", 0, 600);
    check_orders(settings, "order 700 frames-order 400", 0, 400);
    check_orders(settings, "order 20", 20, 400);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/values-come-back-as-given", test_values_come_back_as_given);
    g_test_add_func("/settings/notes-stand-for-pitches", test_notes_stand_for_pitches);
    g_test_add_func("/settings/refusals-name-the-flag", test_refusals_name_the_flag_and_limit);
    g_test_add_func("/settings/senseless-combinations", test_senseless_combinations_are_refused);
    g_test_add_func("/settings/a-high-order-goes-to-fixed-frames",
                    test_a_high_order_goes_to_fixed_frames);
    return g_test_run();
}
