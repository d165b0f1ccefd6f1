#include "core/base/error.h"
#include "core/synthesis/settings.h"

static void test_values_come_back_as_given(void)
{
    static const char *const pairs[][2] = {
        {"channel", "2"},  {"channel", "mix"},          {"order", "1024"},
        {"order", "auto"}, {"pitch-range", "60.5:400"}, {"pitch-range", "auto"},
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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/values-come-back-as-given", test_values_come_back_as_given);
    g_test_add_func("/settings/refusals-name-the-flag", test_refusals_name_the_flag_and_limit);
    return g_test_run();
}
