#include "core/synthesis/render.h"
#include "tests/support/voices.h"

#define RATE_HZ 22050

static const char *const setups[] = {"preset classic",
                                     "preset natural",
                                     "preset natural amplitude open-loop",
                                     "preset classic excitation mixed amplitude match",
                                     "preset classic model warped",
                                     "preset natural model warped",
                                     "preset classic model kautz",
                                     "preset natural model kautz",
                                     "preset classic interpolation lar",
                                     "preset natural interpolation lsp",
                                     "preset natural interpolation poles"};

static TestVoice *phrase_with(const char *settings, int rate_hz)
{
    TestVoice *voice = test_voice_new_phrase(rate_hz);
    test_voice_set(voice, settings);
    return voice;
}

static double gain_db(const VmSound *replica, const VmSound *original, double start_s, double end_s)
{
    const VmSpan span = test_span(original, start_s, end_s);
    return test_db(test_rms(replica, span) / test_rms(original, span));
}

static void test_replica_resembles_the_phrase(gconstpointer settings)
{
    static const int rates_hz[] = {8000, 22050, 48000, 192000};
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
        g_autoptr(TestVoice) voice = phrase_with(settings, rates_hz[r]);
        g_autoptr(VmSound) replica = test_voice_render(voice);
        g_assert_cmpfloat_with_epsilon(gain_db(replica, voice->sound, 0.35, 0.75), 0, 3);
        g_assert_cmpfloat_with_epsilon(gain_db(replica, voice->sound, 0.83, 0.97), 0, 3);
        g_assert_cmpfloat_with_epsilon(
            test_pitch_hz(replica, test_span(replica, 1.2, 1.3), 100, 200), 150, 1);
        g_assert_cmpfloat(test_rms(replica, test_span(replica, 0, 0.25)), ==, 0);
    }
}

/* The level over each 2 ms, less its mean over `span`. */
static VmSound *envelope_new(const VmSound *sound, VmSpan span)
{
    VmSound *envelope = vm_sound_new(sound->n_samples, sound->rate_hz);
    const gint64 width = sound->rate_hz / 500;
    for (gint64 i = 0; i + width < sound->n_samples; i++)
        envelope->samples[i] = (float)test_rms(sound, (VmSpan){i, i + width});
    double mean = 0;
    for (gint64 i = span.start; i < span.end; i++)
        mean += envelope->samples[i] / (double)vm_span_length(span);
    for (gint64 i = 0; i < sound->n_samples; i++)
        envelope->samples[i] -= (float)mean;
    return envelope;
}

static void test_labels_decide_the_excitation(gconstpointer settings)
{
    g_autoptr(TestVoice) voice = phrase_with(settings, RATE_HZ);
    test_voice_label(voice, 0.45, 0.7, VM_LABEL_SILENT);
    test_voice_label(voice, 0.8, 1.0, VM_LABEL_VOICED);
    test_voice_label(voice, 1.0, 1.5, VM_LABEL_UNVOICED);
    g_autoptr(VmSound) replica = test_voice_render(voice);

    /* S rings out and falls silent. */
    g_assert_cmpfloat(gain_db(replica, voice->sound, 0.455, 0.46), >, -65);
    g_assert_cmpfloat(gain_db(replica, voice->sound, 0.58, 0.67), <, -70);
    /* V on hiss pulses at the track's pitch. It has no low harmonics to carry that. */
    const VmSpan hiss = test_span(replica, 0.88, 0.92);
    g_autoptr(VmSound) pulsing = envelope_new(replica, hiss);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(pulsing, hiss, 100, 170), 130, 6);
    g_assert_cmpfloat(test_periodicity(pulsing, hiss, 130), >, 0.5);
    /* U on a vowel keeps the level and loses the pitch, though its first formant still rings. */
    const VmSpan vowel = test_span(replica, 1.05, 1.45);
    g_assert_cmpfloat(test_periodicity(voice->sound, vowel, 150), >, 0.95);
    g_assert_cmpfloat(test_periodicity(replica, vowel, 150), <, 0.6);
    g_assert_cmpfloat(gain_db(replica, voice->sound, 1.05, 1.45), >, -8);
}

static void test_pulses_line_up(gconstpointer settings)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.5, TEST_VOWEL_A, 105);
    test_voice_set(voice, settings);
    g_autoptr(VmSound) replica = test_voice_render(voice);
    const VmSpan span = test_span(replica, 0.1, 0.4);
    int best_lag = 0;
    double best = 0;
    for (int lag = -100; lag <= 100; lag++) {
        double product = 0;
        for (gint64 i = span.start; i < span.end; i++)
            product += voice->sound->samples[i] * replica->samples[i + lag];
        if (product > best) {
            best = product;
            best_lag = lag;
        }
    }
    g_assert_cmpfloat(fabs((double)best_lag / RATE_HZ), <, 0.0005);
    g_assert_cmpfloat(best / (double)vm_span_length(span), >,
                      0.8 * test_rms(replica, span) * test_rms(voice->sound, span));
}

static void test_any_span_is_part_of_the_whole(gconstpointer settings)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(TestVoice) voice = phrase_with(settings, RATE_HZ);
    const VmVoice borrowed = test_voice_borrow(voice);
    g_setenv("VOICEMARK_THREADS", "1", TRUE);
    g_autoptr(VmSound) whole = test_voice_render(voice);
    g_setenv("VOICEMARK_THREADS", "5", TRUE);
    g_autoptr(VmSound) again = test_voice_render(voice);
    const gsize size = whole->n_samples * sizeof(float);
    g_assert_cmpmem(whole->samples, size, again->samples, size);

    for (int step = 0; step < 25; step++) {
        float part[3000];
        const gint64 start = g_rand_int_range(random, 0, (int)whole->n_samples - 3000);
        const gint64 length = g_rand_int_range(random, 1, 3000);
        vm_render_span(&borrowed, voice->treatment, (VmSpan){start, start + length}, part);
        for (gint64 i = 0; i < length; i++)
            g_assert_cmpfloat(part[i], ==, whole->samples[start + i]);
    }
}

static void test_odd_sounds_stay_finite(gconstpointer settings)
{
    static const gint64 lengths[] = {1, 7, 9000};
    static const float heights[] = {0, 1e-30F, 1, 30000};
    for (gsize l = 0; l < G_N_ELEMENTS(lengths); l++) {
        for (gsize h = 0; h < G_N_ELEMENTS(heights); h++) {
            VmSound *square = vm_sound_new(lengths[l], RATE_HZ);
            for (gint64 i = 0; i < square->n_samples; i++)
                square->samples[i] = i / 50 % 2 ? heights[h] : -heights[h];
            g_autoptr(TestVoice) voice = test_voice_new(square, VM_LABEL_VOICED, 220.5);
            test_voice_label(voice, 0.2, 0.3, VM_LABEL_UNVOICED);
            test_voice_set(voice, settings);
            g_autoptr(VmSound) replica = test_voice_render(voice);
            for (gint64 i = 0; i < replica->n_samples; i++)
                g_assert_cmpfloat(fabsf(replica->samples[i]), <=, 30 * heights[h] + 1e-12);
        }
    }
}

static float peak_of(const VmSound *sound)
{
    float peak = 0;
    for (gint64 i = 0; i < sound->n_samples; i++) {
        g_assert_true(isfinite(sound->samples[i]));
        peak = MAX(peak, fabsf(sound->samples[i]));
    }
    return peak;
}

/* Clean high vowels against hiss, with labels at random, make the filter jump as far as it can. */
static void test_no_boundary_overshoots(gconstpointer settings)
{
    static const int rates_hz[] = {8000, 44100, 192000};
    static const double pitches_hz[] = {60, 330, 1047};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
        for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++) {
            VmSound *sound = vm_sound_new(rates_hz[r] / 2, rates_hz[r]);
            for (int i = 0; i < 5; i++) {
                test_add_vowel(sound, test_span(sound, 0.1 * i, 0.1 * i + 0.07),
                               i % 2 ? TEST_VOWEL_A : TEST_VOWEL_I, pitches_hz[p], pitches_hz[p],
                               0.1);
                test_add_hiss(sound, test_span(sound, 0.1 * i + 0.07, 0.1 * i + 0.09), 0.1, i);
            }
            g_autoptr(TestVoice) voice = test_voice_new(sound, VM_LABEL_VOICED, pitches_hz[p]);
            for (int i = 0; i < 12; i++) {
                const double start_s = g_rand_double_range(random, 0, 0.5);
                test_voice_label(voice, start_s, start_s + 0.02, i % VM_N_LABELS);
            }
            test_voice_set(voice, settings);
            g_autoptr(VmSound) replica = test_voice_render(voice);
            g_assert_cmpfloat(peak_of(replica), <, 3.5 * peak_of(sound));
        }
    }
}

static void add_for_each_setup(const char *name, GTestDataFunc test)
{
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autofree char *path = g_strdup_printf("/replica/%s/%s", name, setups[i]);
        g_test_add_data_func(g_strdelimit(path, " ", '-'), setups[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_setup("resembles-the-phrase", test_replica_resembles_the_phrase);
    add_for_each_setup("labels-decide-the-excitation", test_labels_decide_the_excitation);
    add_for_each_setup("pulses-line-up", test_pulses_line_up);
    add_for_each_setup("any-span-is-part-of-the-whole", test_any_span_is_part_of_the_whole);
    add_for_each_setup("odd-sounds-stay-finite", test_odd_sounds_stay_finite);
    add_for_each_setup("no-boundary-overshoots", test_no_boundary_overshoots);
    return g_test_run();
}
