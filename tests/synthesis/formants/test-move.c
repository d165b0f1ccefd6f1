/* One formant moves or widens, and nothing else changes. */
#include "core/composition/score/material.h"
#include "core/synthesis/render.h"
#include "tests/support/pieces.h"

#define RATE_HZ 16000
#define PITCH_HZ 100

static VmSound *render(TestVoice *voice, const char *settings, const char *more)
{
    g_autofree char *all = g_strjoin(" ", settings, more, NULL);
    test_voice_set(voice, g_strstrip(all));
    return test_voice_render(voice);
}

static double level_at(const VmSound *sound, double hz)
{
    return test_db(test_amplitude_at(sound, test_span(sound, 0.2, 0.5), hz));
}

/* The strongest harmonic between the bounds. */
static int find_peak_hz(const VmSound *sound, VmSpan span, int low_hz, int high_hz)
{
    int peak_hz = low_hz;
    for (int hz = low_hz; hz <= high_hz; hz += PITCH_HZ)
        if (test_amplitude_at(sound, span, hz) > test_amplitude_at(sound, span, peak_hz))
            peak_hz = hz;
    return peak_hz;
}

static int peak_hz(const VmSound *sound, int low_hz, int high_hz)
{
    return find_peak_hz(sound, test_span(sound, 0.2, 0.5), low_hz, high_hz);
}

static double gain_db(const VmSound *after, const VmSound *before, double start_s, double end_s)
{
    const VmSpan span = test_span(before, start_s, end_s);
    return test_db(test_rms(after, span) / test_rms(before, span));
}

static gboolean are_same(const VmSound *a, const VmSound *b, double start_s, double end_s)
{
    const VmSpan span = test_span(a, start_s, end_s);
    for (gint64 i = span.start; i < span.end; i++)
        if (a->samples[i] != b->samples[i])
            return FALSE;
    return TRUE;
}

static TestVoice *vowel_new(void)
{
    return test_voice_new_vowel(RATE_HZ, 0.8, (TestFormants){{600, 1500, 2600}}, PITCH_HZ);
}

static void test_one_formant_moves(void)
{
    static const char *const settings[] = {
        "",          "preset classic", "model warped", "model kautz", "excitation residual",
        "stretch 2", "frames 30"};
    g_autoptr(TestVoice) voice = vowel_new();
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autoptr(VmSound) plain = render(voice, settings[i], "");
        g_autoptr(VmSound) first = render(voice, settings[i], "f1 -3.2");
        g_assert_cmpint(peak_hz(first, 300, 1000), ==, 500);
        g_assert_cmpint(peak_hz(first, 1200, 2100), ==, 1500);
        g_assert_cmpfloat_with_epsilon(gain_db(first, plain, 0.2, 0.5), 0, 0.2);
        g_autoptr(VmSound) second = render(voice, settings[i], "f2 3.2");
        g_assert_cmpint(peak_hz(second, 300, 1000), ==, 600);
        g_assert_cmpint(peak_hz(second, 1200, 2100), ==, 1800);
        g_assert_cmpint(peak_hz(second, 2300, 3000), ==, 2600);
    }
}

static void test_the_old_peak_goes_and_the_rest_stays(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    g_autoptr(VmSound) plain = render(voice, "", "");
    g_autoptr(VmSound) second = render(voice, "f2 5", "");
    const double beside = (level_at(second, 1300) + level_at(second, 1700)) / 2;
    g_assert_cmpfloat_with_epsilon(level_at(second, 1500), beside, 4);
    /* Moved poles alone would part these two by 5 dB. */
    g_assert_cmpfloat_with_epsilon(level_at(second, 200), level_at(plain, 200), 1.5);
    g_assert_cmpfloat_with_epsilon(level_at(second, 6000), level_at(plain, 6000), 1);
    g_autoptr(VmSound) first = render(voice, "f1 3", "");
    g_assert_cmpfloat_with_epsilon(level_at(first, 6000), level_at(plain, 6000), 1);
}

static void test_it_follows_the_shift_of_all(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    g_autoptr(VmSound) sound = render(voice, "formant 5 f2 -5", "");
    g_assert_cmpint(peak_hz(sound, 300, 1100), ==, 800);
    g_assert_cmpint(peak_hz(sound, 1300, 2500), ==, 1500);
}

static double find_sharpness_db(TestVoice *voice, const char *settings)
{
    g_autoptr(VmSound) sound = render(voice, settings, "");
    return level_at(sound, 1500) - (level_at(sound, 1200) + level_at(sound, 1800)) / 2;
}

static void test_one_formant_widens(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    const double plain = find_sharpness_db(voice, "");
    g_assert_cmpfloat_with_epsilon(find_sharpness_db(voice, "b2 2"), plain - 6, 1.5);
    g_assert_cmpfloat_with_epsilon(find_sharpness_db(voice, "b2 0.5"), plain + 6, 1.5);
    g_assert_cmpfloat_with_epsilon(find_sharpness_db(voice, "b1 2"), plain, 0.5);
}

static void test_only_v_under_the_curve_changes(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    test_add_noise(voice->sound, vm_sound_span(voice->sound), 0.002, 7);
    g_autoptr(VmSound) plain = render(voice, "pauses keep", "");
    g_autoptr(VmSound) moved = render(voice, "pauses keep", "f1 4 f3 -2 b2 0.2");
    g_assert_true(are_same(moved, plain, 0, TEST_PHRASE_VOWEL_1_S));
    g_assert_true(are_same(moved, plain, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S));
    g_assert_true(are_same(moved, plain, TEST_PHRASE_PAUSE_S, TEST_PHRASE_END_S));
    g_autoptr(VmSound) late = render(voice, "pauses keep", "f1 1.2=0,1.3=4");
    g_assert_true(are_same(late, plain, 0, 1.18));
    g_assert_false(are_same(late, plain, 1.3, 1.4));
    g_autoptr(VmSound) neutral = render(voice, "pauses keep", "f1 0=0,1=0 b2 1");
    g_assert_true(are_same(neutral, plain, 0, TEST_PHRASE_END_S));
    test_voice_set(voice, "f1 0=0,1=0 b2 1");
    g_assert_false(vm_settings_compose(voice->settings));
}

static void test_a_filter_without_depth_gets_no_peak(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    g_autoptr(VmSound) plain = render(voice, "depth 0", "");
    g_autoptr(VmSound) moved = render(voice, "depth 0", "f1 5");
    g_assert_true(are_same(moved, plain, 0, 0.8));
}

/* A click would be far louder than the vowel is at the top of the band. */
static void test_a_step_does_not_click(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    g_autoptr(VmSound) plain = render(voice, "", "");
    g_autoptr(VmSound) moved = render(voice, "f1 0.3=0,0.3001=7,0.4=7,0.4001=-7", "");
    for (int ms = 270; ms < 420; ms += 5) {
        const VmSpan span = test_span(plain, ms / 1000.0, ms / 1000.0 + 0.04);
        const double added = test_amplitude_at(moved, span, 6000);
        g_assert_cmpfloat(test_db(added / test_amplitude_at(plain, span, 6000)), <, 6);
    }
}

static void test_crossing_formants_keep_the_level(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    g_autoptr(VmSound) plain = render(voice, "", "");
    g_autoptr(VmSound) crossed = render(voice, "f1 0.1=0,0.7=16 f2 0.1=0,0.7=-16 b1 0.3", "");
    for (int ms = 50; ms < 700; ms += 10)
        g_assert_cmpfloat_with_epsilon(gain_db(crossed, plain, ms / 1000.0, ms / 1000.0 + 0.04), 0,
                                       1.5);
}

/* All eight curves, leaping anywhere within their limits. */
static char *choose_curves(GRand *random, int longest_ms)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < 8; i++) {
        g_string_append_printf(text, "%s%c%d ", i ? " " : "", i < 4 ? 'f' : 'b', i % 4 + 1);
        for (int ms = 0; ms < 1800; ms += g_rand_int_range(random, 1, longest_ms)) {
            const double x = g_rand_double_range(random, -1, 1);
            g_string_append_printf(text, "%s%.3f=%.2f", ms ? "," : "", ms / 1000.0,
                                   i < 4 ? 24 * x : pow(10, x));
        }
    }
    return g_string_free(text, FALSE);
}

static double find_peak(const VmSound *sound)
{
    double peak = 0;
    for (gint64 i = 0; i < sound->n_samples; i++) {
        g_assert_true(isfinite(sound->samples[i]));
        peak = MAX(peak, fabsf(sound->samples[i]));
    }
    return peak;
}

static void test_wild_curves_are_tame(void)
{
    static const int rates_hz[] = {8000, 22050, 48000};
    static const char *const settings[] = {"", "formant 12", "whisper 1", "transpose 12"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 24; round++) {
        g_autoptr(TestVoice) voice = test_voice_new_phrase(rates_hz[round % 3]);
        g_autofree char *curves = choose_curves(random, round < 12 ? 20 : 600);
        g_autoptr(VmSound) plain = render(voice, settings[round % 4], "");
        g_autoptr(VmSound) wild = render(voice, settings[round % 4], curves);
        g_assert_cmpfloat(find_peak(wild), <, 2 * find_peak(plain));
        for (int ms = 300; ms < 1450; ms += 50)
            g_assert_cmpfloat_with_epsilon(gain_db(wild, plain, ms / 1000.0, ms / 1000.0 + 0.1), 0,
                                           3);
    }
}

static const char *const treatments[] = {
    "f1 3 b1 0.1",
    "f2 0=-5,1.8=5 b3 3 pauses keep transpose 4",
    "f1 -4 stretch 0=0.3,1=1,1.1=3 preset classic",
};

static void test_spans_are_parts_of_the_whole(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(22050);
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(VmSound) whole = render(voice, treatments[i], "");
        const VmVoice borrowed = test_voice_borrow(voice);
        for (gint64 start = 0; start + 701 < whole->n_samples; start += whole->n_samples / 37) {
            float part[701];
            vm_render_span(&borrowed, voice->treatment, (VmSpan){start, start + 701}, part);
            for (int k = 0; k < 701; k++)
                g_assert_cmpfloat(part[k], ==, whole->samples[start + k]);
        }
    }
}

static void test_an_edit_stays_within_its_reach(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 3, TEST_VOWEL_A, 130);
        test_add_noise(voice->sound, vm_sound_span(voice->sound), 0.01, 7);
        g_autoptr(VmSound) before = render(voice, treatments[i], "");
        test_voice_label(voice, 1.45, 1.55, VM_LABEL_UNVOICED);
        g_autoptr(VmSound) after = test_voice_render(voice);
        const VmVoice borrowed = test_voice_borrow(voice);
        const VmSpan reach =
            vm_render_reach(&borrowed, voice->treatment, test_span(voice->sound, 1.45, 1.55));
        g_assert_cmpint(vm_span_length(reach), <, before->n_samples / 2);
        for (gint64 k = 0; k < before->n_samples; k++)
            if (k < reach.start || k >= reach.end)
                g_assert_cmpfloat(before->samples[k], ==, after->samples[k]);
    }
}

static void test_a_clip_has_the_curves_of_its_origin(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    const double note = 69 + 12 * log2(PITCH_HZ / 440.0);
    const VmClip clips[] = {TEST_CLIP(0, 0.6, 0.6, 0.6, .note = note),
                            TEST_CLIP(0.6, 0.6, 0.2, 0.2, .note = note)};
    test_voice_set(voice, "join 400");
    g_autoptr(VmSound) plain = test_render_clips(voice, clips, 2);
    test_voice_set(voice, "join 400 f2 0.3=-3.9,0.5=3.2");
    g_autoptr(VmSound) sung = test_render_clips(voice, clips, 2);
    g_assert_cmpint(find_peak_hz(sung, test_span(sung, 0.2, 0.3), 1000, 2100), ==, 1800);
    g_assert_cmpint(find_peak_hz(sung, test_span(sung, 0.58, 0.61), 1000, 2100), ==, 1500);
    g_assert_cmpint(find_peak_hz(sung, test_span(sung, 0.9, 1), 1000, 2100), ==, 1200);
    for (int ms = 100; ms < 1100; ms += 20)
        g_assert_cmpfloat_with_epsilon(gain_db(sung, plain, ms / 1000.0, ms / 1000.0 + 0.04), 0, 1);
}

static void test_constants_reach_a_take(void)
{
    g_autoptr(TestVoice) voice = vowel_new();
    g_autoptr(TestVoice) other = vowel_new();
    test_voice_set(voice, "f1 2 b1 3 f2 -1 f3 0=1,1=2");
    test_voice_set(other, "f1 0=1,1=5 b1 0.5");
    const VmVoice own = test_voice_borrow(voice);
    const VmVoice borrowed = test_voice_borrow(other);
    g_autoptr(VmMaterial) take = vm_material_new(&borrowed);
    g_autoptr(VmMaterial) adopted = vm_material_new_adopted(take, &own);
    const VmSettings *settings = adopted->voice.settings;
    g_assert_cmpfloat(vm_settings_curve_at(settings, VM_CURVE_F1, 1), ==, 7);
    g_assert_cmpfloat(vm_settings_curve_at(settings, VM_CURVE_B1, 1), ==, 1.5);
    g_assert_cmpfloat(vm_settings_curve_at(settings, VM_CURVE_F2, 1), ==, -1);
    g_assert_null(settings->curves[VM_CURVE_F3]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/move/one", test_one_formant_moves);
    g_test_add_func("/move/rest", test_the_old_peak_goes_and_the_rest_stays);
    g_test_add_func("/move/after-all", test_it_follows_the_shift_of_all);
    g_test_add_func("/move/widen", test_one_formant_widens);
    g_test_add_func("/move/untouched", test_only_v_under_the_curve_changes);
    g_test_add_func("/move/depth", test_a_filter_without_depth_gets_no_peak);
    g_test_add_func("/move/step", test_a_step_does_not_click);
    g_test_add_func("/move/crossing", test_crossing_formants_keep_the_level);
    g_test_add_func("/move/wild", test_wild_curves_are_tame);
    g_test_add_func("/move/spans", test_spans_are_parts_of_the_whole);
    g_test_add_func("/move/reach", test_an_edit_stays_within_its_reach);
    g_test_add_func("/move/score", test_a_clip_has_the_curves_of_its_origin);
    g_test_add_func("/move/take", test_constants_reach_a_take);
    return g_test_run();
}
