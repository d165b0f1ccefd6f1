#include "core/settings/passage.h"

#include <math.h>

#define DURATION_S 10
#define FULL_ORDER 24

typedef struct {
    const char *name;
    const char *before;
    double start_s;
    double end_s;
    const char *value; /* in the passage */
    const char *after;
} Case;

static VmPassage passage_of(const Case *c)
{
    return (VmPassage){c->start_s, c->end_s, DURATION_S, FULL_ORDER};
}

static void test_a_change_keeps_to_its_passage(void)
{
    static const Case cases[] = {
        {"transpose", "0", 1, 2, "7", "1=0,1.02=7,1.98=7,2=0"},
        {"transpose", "3", 1, 2, "7", "1=3,1.02=7,1.98=7,2=3"},
        {"transpose", "0=0,1.5=3,4=8", 1, 2, "7", "0=0,1=2,1.02=7,1.98=7,2=4,4=8"},
        {"transpose", "1=0,1.02=7,1.98=7,2=0", 1, 2, "8", "1=0,1.02=8,1.98=8,2=0"},
        {"transpose", "1=0,1.02=7,1.98=7,2=0", 1, 2, "0", "0"},
        {"transpose", "1=0,1.02=7,1.98=7,2=0", 2, 3, "5", "1=0,1.02=7,1.98=7,2.02=5,2.98=5,3=0"},
        {"transpose", "3", 1, 2, "3", "3"},
        {"transpose", "3", 1, 2, "0", "1=3,1.02=0,1.98=0,2=3"},
        {"gain", "0", 0, 2, "-6", "1.98=-6,2=0"},
        {"gain", "0", 9, DURATION_S, "-6", "9=0,9.02=-6"},
        {"gain", "1=2,3=4", 0, DURATION_S, "-6", "-6"},
        {"gain", "0", 1, 1.02, "-6", "1=0,1.005=-6,1.015=-6,1.02=0"},
        {"pitch", "keep", 1, 2, "220", "1=keep,1.02=220,1.98=220,2=keep"},
        {"pitch", "220", 1, 2, "keep", "1=220,1.02=keep,1.98=keep,2=220"},
        {"pitch", "1=keep,1.02=220,1.98=220,2=keep", 0.5, 3, "keep", "keep"},
        {"pitch", "0=110,1=220,3=keep", 1, 2, "330", "0=110,1=220,1.02=330,1.98=330,2=keep,3=keep"},
        {"depth", "full", 1, 2, "4", "1=24,1.02=4,1.98=4,2=24"},
        {"depth", "1=24,1.02=4,1.98=4,2=24", 1, 2, "full", "full"},
        {"time-map", "0.5=1,1.5=2,3=4", 1, 2, "none", "0.5=1,3=4"},
        {"frames", "period", 1, 2, "60", "60"},
    };
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autoptr(VmSettings) settings = vm_settings_new();
        const VmPassage passage = passage_of(c);
        g_assert_true(vm_settings_set(settings, c->name, c->before, NULL));
        g_autofree char *after = vm_passage_dup_change(&passage, settings, c->name, c->value);
        g_assert_cmpstr(after, ==, c->after);
        g_assert_true(vm_settings_set(settings, c->name, after, NULL));
        g_autofree char *value = vm_passage_dup_value(&passage, settings, c->name);
        g_assert_cmpstr(value, ==, c->value);
    }
}

static void test_a_moving_curve_has_no_one_value(void)
{
    static const Case cases[] = {
        {"transpose", "0=0,4=8", 1, 2, .value = NULL},
        {"transpose", "1.2=0,1.5=8,1.8=0", 1, 2, .value = NULL},
        {"transpose", "0=0,4=8", 5, 6, .value = "8"},
        {"pitch", "0=keep,1.5=220", 1, 2, .value = NULL},
        {"pitch", "0=keep,3=220", 1, 2, .value = "keep"},
    };
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autoptr(VmSettings) settings = vm_settings_new();
        const VmPassage passage = passage_of(c);
        g_assert_true(vm_settings_set(settings, c->name, c->before, NULL));
        g_autofree char *value = vm_passage_dup_value(&passage, settings, c->name);
        g_assert_cmpstr(value, ==, c->value);
    }
}

/* However short the passages are and wherever they fall, the breakpoints stay in order. */
static void test_any_passages_make_a_curve(void)
{
    g_autoptr(VmSettings) settings = vm_settings_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 2000; i++) {
        const double start_s = fmax(g_rand_double_range(random, -0.01, 0.3), 0);
        const double end_s = fmin(start_s + pow(10, g_rand_double_range(random, -5, -1)), 0.3);
        const VmPassage passage = {start_s, end_s, 0.3, FULL_ORDER};
        g_autofree char *value = vm_number_to_string(g_rand_int_range(random, 0, 4));
        g_autofree char *change = vm_passage_dup_change(&passage, settings, "gain", value);
        g_autoptr(GError) error = NULL;
        vm_settings_set(settings, "gain", change, &error);
        g_assert_no_error(error);
        g_autofree char *found = vm_passage_dup_value(&passage, settings, "gain");
        g_assert_cmpstr(found, ==, value);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/passage/a-change-keeps-to-it", test_a_change_keeps_to_its_passage);
    g_test_add_func("/passage/a-moving-curve", test_a_moving_curve_has_no_one_value);
    g_test_add_func("/passage/any-passages-make-a-curve", test_any_passages_make_a_curve);
    return g_test_run();
}
