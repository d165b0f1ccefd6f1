#include "core/settings/starting-points.h"

#define PERIOD_SAMPLES 170

/* From names and values with spaces between them. */
static VmSettings *make_settings(const char *text)
{
    VmSettings *settings = vm_settings_new();
    g_auto(GStrv) pairs = g_strsplit(text, " ", -1);
    g_assert_true(vm_settings_set_all(settings, (const char *const *)pairs, NULL));
    return settings;
}

static gsize find(const char *name)
{
    gsize index = 0;
    while (!g_str_equal(vm_starting_point_get(index)->name, name))
        index++;
    return index;
}

static void click(VmSettings *settings, gsize index, const VmPassage *passage, const char *lost)
{
    g_auto(GStrv) pairs = vm_starting_point_dup_settings(index, settings, passage, PERIOD_SAMPLES);
    g_auto(GStrv) losses =
        vm_starting_point_dup_losses(index, settings, passage, (const char *const *)pairs);
    g_autofree char *names = g_strjoinv(" ", losses);
    g_assert_cmpstr(names, ==, lost);
    g_assert_true(vm_settings_set_all(settings, (const char *const *)pairs, NULL));
}

static void assert_settings(const VmSettings *settings, const char *text)
{
    g_autoptr(VmSettings) expected = make_settings(text);
    for (gsize i = 0; i < vm_settings_count(); i++) {
        g_autofree char *a = vm_settings_dup_value(settings, vm_settings_get_info(i)->name);
        g_autofree char *b = vm_settings_dup_value(expected, vm_settings_get_info(i)->name);
        g_assert_cmpstr(a, ==, b);
    }
}

static void test_on_and_off_leave_the_rest(void)
{
    static const char own[] = "order 20 gain 0=0,1=-6 pitch 0=keep,1=220 pauses keep join 5 "
                              "glide 90 vibrato 0=0,1=50 vibrato-rate 7";
    g_autoptr(VmSettings) settings = make_settings(own);
    for (gsize i = 1; i < vm_starting_points_count(); i++) {
        click(settings, i, NULL, "");
        for (gsize other = 0; other < vm_starting_points_count(); other++)
            g_assert_cmpint(vm_starting_point_is_on(other, settings, NULL), ==, other == i);
        click(settings, i, NULL, "");
        assert_settings(settings, own);
    }
    click(settings, 0, NULL, "pitch gain");
    assert_settings(settings,
                    "order 20 pauses keep join 5 glide 90 vibrato 0=0,1=50 vibrato-rate 7");
}

#define OCEAN "frames 60 frames-order 340 unvoiced source source "

static void test_what_gives_way(void)
{
    static const char *const cases[][4] = {
        /* Before, the starting point, after, and what is lost. */
        {"transpose -12", "slower", "transpose -12 stretch 4", ""},
        {"transpose 0=0,1=7", "octave-down", "transpose -12", "transpose"},
        {"whisper 0.5", "talking-instrument", "source builtin:strings", "whisper"},
        {"whisper 1", "talking-instrument", "source builtin:strings", ""},
        {"source builtin:strings", "singing-ocean", OCEAN "builtin:ocean", ""},
        {OCEAN "builtin:ocean", "talking-instrument", "source builtin:strings", ""},
        {OCEAN "builtin:ocean", "whisper", "whisper 1", ""},
        {"source /v.wav frames 40", "singing-ocean", OCEAN "/v.wav", "frames"},
        {OCEAN "/v.wav", "singing-ocean", "source /v.wav", ""},
        {"source /v.wav", "monotone", "intonation 0", "source"},
        {"source /v.wav", "talking-instrument", "", "source"},
        {"intonation 0 stretch 4", "none", "", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(VmSettings) settings = make_settings(cases[i][0]);
        click(settings, find(cases[i][1]), NULL, cases[i][3]);
        assert_settings(settings, cases[i][2]);
    }
}

static void test_in_a_passage(void)
{
    const VmPassage passage = {1, 2, 10, 24};
    g_autoptr(VmSettings) settings = make_settings("whisper 5=0,6=1 gain -6 frames 40");
    click(settings, find("whisper"), &passage, "");
    assert_settings(settings, "whisper 1=0,1.02=1,1.98=1,2=0,5=0,6=1 gain -6 frames 40");
    g_assert_true(vm_starting_point_is_on(find("whisper"), settings, &passage));
    g_assert_false(vm_starting_point_is_on(find("whisper"), settings, NULL));
    click(settings, 0, &passage, "gain");
    assert_settings(settings, "whisper 5=0,6=1 gain 1=-6,1.02=0,1.98=0,2=-6 frames 40");

    /* A source is for the whole recording, and so is what it displaces. */
    click(settings, find("talking-instrument"), &passage, "whisper");
    g_assert_null(settings->curves[VM_CURVE_WHISPER]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/starting-points/on-and-off", test_on_and_off_leave_the_rest);
    g_test_add_func("/starting-points/what-gives-way", test_what_gives_way);
    g_test_add_func("/starting-points/in-a-passage", test_in_a_passage);
    return g_test_run();
}
