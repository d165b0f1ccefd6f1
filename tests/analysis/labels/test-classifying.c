#include "tests/support/hearing.h"

#define RATE_HZ 16000

static VmAnalysis *analyse(const VmSound *sound, gconstpointer classifier)
{
    return test_analyse(sound, (VmAnalysisOptions){.classifier = GPOINTER_TO_INT(classifier)});
}

static VmSound *silence_new(double duration_s)
{
    return vm_sound_new(llround(duration_s * RATE_HZ), RATE_HZ);
}

static void add_sound(VmSound *sound, double start_s, const VmSound *part, double gain)
{
    float *out = sound->samples + llround(start_s * sound->rate_hz);
    for (gint64 i = 0; i < part->n_samples; i++)
        out[i] += (float)(gain * part->samples[i]);
}

static void add_hum(VmSound *sound, double hz, double amplitude)
{
    for (gint64 i = 0; i < sound->n_samples; i++)
        for (int k = 1; k <= 5; k++)
            sound->samples[i] +=
                (float)(amplitude / k * sin(2 * G_PI * k * hz * (double)i / sound->rate_hz));
}

static void assert_alike(const VmAnalysis *a, const VmAnalysis *b, double tolerance)
{
    g_assert_cmpint(a->pitch->n_frames, ==, b->pitch->n_frames);
    for (gint64 i = 0; i < a->pitch->n_frames; i++) {
        g_assert_cmpfloat_with_epsilon(a->pitch->hz[i] / b->pitch->hz[i], 1, tolerance);
        for (int label = 0; label < VM_N_LABELS; label++)
            g_assert_cmpfloat_with_epsilon(a->posteriors[i][label], b->posteriors[i][label],
                                           tolerance);
    }
}

static void test_any_rate(gconstpointer classifier)
{
    static const int rates_hz[] = {8000, 11025, 16000, 44100, 48000, 192000};
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(VmSound) sound = test_phrase_new(rates_hz[i]);
        g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
        test_assert_phrase(analysis, sound, 0);
    }
}

static void test_any_level_offset_and_polarity(gconstpointer classifier)
{
    static const struct {
        float gain;
        float offset;
    } changes[] = {{-1, 0}, {1e-3F, 0}, {1e-25F, 0}, {1e25F, 0}, {1, 0.5F}, {-0.1F, -0.05F}};
    g_autoptr(VmSound) phrase = test_phrase_new(44100);
    g_autoptr(VmAnalysis) expected = analyse(phrase, classifier);
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(VmSound) sound = vm_sound_new(phrase->n_samples, phrase->rate_hz);
        for (gint64 k = 0; k < sound->n_samples; k++)
            sound->samples[k] = changes[i].gain * phrase->samples[k] + changes[i].offset;
        g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
        assert_alike(analysis, expected, 0.02);
    }
}

static void test_noisy_room(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = test_phrase_new(RATE_HZ);
    test_add_noise(sound, vm_sound_span(sound), 0.004, 5);
    add_hum(sound, 50, 0.004);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    test_assert_phrase(analysis, sound, 0);
}

static void test_no_pause(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = silence_new(2);
    for (int i = 0; i < 4; i++)
        test_add_vowel(sound, test_span(sound, 0.55 * i, 0.55 * i + 0.35), TEST_VOWEL_A, 140, 120,
                       0.1);
    for (int i = 0; i < 3; i++)
        test_add_hiss(sound, test_span(sound, 0.55 * i + 0.35, 0.55 * (i + 1)), 0.004, i);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    g_assert_cmpfloat(test_label_share(analysis, vm_sound_span(sound), VM_LABEL_SILENT), ==, 0);
    test_assert_part(analysis, sound, (TestPart){0.55, 0.9, VM_LABEL_VOICED});
    test_assert_part(analysis, sound, (TestPart){0.9, 1.1, VM_LABEL_UNVOICED});
}

static void test_digital_silence_between_noisy_phrases(gconstpointer classifier)
{
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    test_add_noise(phrase, vm_sound_span(phrase), 0.003, 5);
    g_autoptr(VmSound) sound = silence_new(6);
    add_sound(sound, 0.5, phrase, 1);
    add_sound(sound, 4, phrase, 1);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    /* Between a vowel and a gate, the first moment of noise may be the vowel's breath. */
    static const TestPart parts[] = {
        {0, 0.8, VM_LABEL_SILENT},   {0.8, 1.3, VM_LABEL_VOICED},  {1.3, 1.5, VM_LABEL_UNVOICED},
        {1.5, 2, VM_LABEL_VOICED},   {2.07, 4.3, VM_LABEL_SILENT}, {4.3, 4.8, VM_LABEL_VOICED},
        {4.8, 5, VM_LABEL_UNVOICED}, {5, 5.5, VM_LABEL_VOICED},    {5.57, 6, VM_LABEL_SILENT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        test_assert_part(analysis, sound, parts[i]);
}

static void test_loud_then_soft(gconstpointer classifier)
{
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    g_autoptr(VmSound) sound = silence_new(2 * TEST_PHRASE_END_S);
    add_sound(sound, 0, phrase, 1);
    add_sound(sound, TEST_PHRASE_END_S, phrase, 0.03);
    test_add_noise(sound, vm_sound_span(sound), 1e-4, 9);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    test_assert_phrase(analysis, sound, 0);
    test_assert_phrase(analysis, sound, TEST_PHRASE_END_S);
}

static void test_breath_and_weak_fricative(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = silence_new(3);
    test_add_noise(sound, vm_sound_span(sound), 3e-5, 1);
    test_add_noise(sound, test_span(sound, 0.5, 0.9), 0.003, 2);
    test_add_hiss(sound, test_span(sound, 1.5, 1.62), 0.0006, 3);
    test_add_vowel(sound, test_span(sound, 1.62, 2.2), TEST_VOWEL_A, 200, 180, 0.1);
    test_add_hiss(sound, test_span(sound, 2.2, 2.35), 0.0006, 4);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    static const TestPart parts[] = {
        {0.5, 0.9, VM_LABEL_UNVOICED},  {0.9, 1.5, VM_LABEL_SILENT}, {1.5, 1.62, VM_LABEL_UNVOICED},
        {2.2, 2.35, VM_LABEL_UNVOICED}, {2.35, 3, VM_LABEL_SILENT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        test_assert_part(analysis, sound, parts[i]);
}

static void assert_not_voiced(const VmSound *sound, gconstpointer classifier)
{
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    g_assert_cmpfloat(test_label_share(analysis, vm_sound_span(sound), VM_LABEL_VOICED), ==, 0);
}

static void test_noise_is_not_voiced(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = silence_new(2);
    test_add_noise(sound, vm_sound_span(sound), 0.1, 3);
    assert_not_voiced(sound, classifier);
}

static void test_hum_is_not_voiced(gconstpointer classifier)
{
    for (int hz = 50; hz <= 60; hz += 10) {
        g_autoptr(VmSound) sound = silence_new(2);
        add_hum(sound, hz, 0.1);
        test_add_noise(sound, vm_sound_span(sound), 1e-3, 3);
        assert_not_voiced(sound, classifier);
    }
}

static void resonate(VmSound *sound, double hz, double bandwidth_hz)
{
    const double radius = exp(-G_PI * bandwidth_hz / sound->rate_hz);
    const double feedback = 2 * radius * cos(2 * G_PI * hz / sound->rate_hz);
    float *x = sound->samples;
    for (gint64 i = 2; i < sound->n_samples; i++)
        x[i] += (float)(feedback * x[i - 1] - radius * radius * x[i - 2]);
}

static void test_whisper_is_unvoiced(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = silence_new(2);
    test_add_noise(sound, test_span(sound, 0.5, 1.5), 0.01, 3);
    for (int k = 0; k < 3; k++)
        resonate(sound, TEST_VOWEL_A.hz[k], 120 + 40 * k);
    test_add_noise(sound, vm_sound_span(sound), 1e-4, 4);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    test_assert_part(analysis, sound, (TestPart){0, 0.5, VM_LABEL_SILENT});
    test_assert_part(analysis, sound, (TestPart){0.5, 1.5, VM_LABEL_UNVOICED});
}

static void add_breath(VmSound *sound, double start_s, double end_s, double level)
{
    g_autoptr(VmSound) breath = silence_new(end_s - start_s);
    test_add_noise(breath, vm_sound_span(breath), 1, (guint32)(100 * start_s));
    for (int k = 0; k < 3; k++)
        resonate(breath, TEST_VOWEL_A.hz[k], 200 + 60 * k);
    add_sound(sound, start_s, breath, level / test_rms(breath, vm_sound_span(breath)));
}

/* Every gap in the voice is a breath, so that no pause shows the room. With a gate, the room is
 * digital silence. */
static void test_breath_is_not_the_floor(gconstpointer classifier)
{
    for (int is_gated = 0; is_gated <= 1; is_gated++) {
        g_autoptr(VmSound) sound = silence_new(6);
        for (int i = 0; i < 3; i++) {
            test_add_vowel(sound, test_span(sound, 2 * i, 2 * i + 1.2), TEST_VOWEL_A, 220, 200,
                           0.1);
            add_breath(sound, 2 * i + 1.27, 2 * i + 1.95, 0.005);
        }
        test_add_noise(sound, vm_sound_span(sound), is_gated ? 0 : 5e-5, 4);
        g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
        for (int i = 0; i < 3; i++)
            test_assert_part(analysis, sound,
                             (TestPart){2 * i + 1.27, 2 * i + 1.95, VM_LABEL_UNVOICED});
    }
}

static void test_labels_follow_a_wide_range(gconstpointer classifier)
{
    static const double pitches_hz[] = {41, 45, 1175, 1450};
    for (gsize i = 0; i < G_N_ELEMENTS(pitches_hz); i++) {
        const double hz = pitches_hz[i];
        g_autoptr(VmSound) sound = silence_new(1.4);
        test_add_vowel(sound, test_span(sound, 0.2, 1.2), TEST_VOWEL_A, hz, hz, 0.1);
        test_add_noise(sound, vm_sound_span(sound), 1e-4, 4);
        const VmAnalysisOptions options = {
            .pitch_low_hz = 40, .pitch_high_hz = 1500, .classifier = GPOINTER_TO_INT(classifier)};
        g_autoptr(VmAnalysis) analysis = test_analyse(sound, options);
        test_assert_part(analysis, sound, (TestPart){0.23, 1.17, VM_LABEL_VOICED});
        g_assert_cmpfloat_with_epsilon(analysis->pitch->hz[140] / hz, 1, 0.01);
    }
}

/* In noise that leaves many frames in doubt. */
static void test_labels_agree_with_posteriors(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = test_phrase_new(RATE_HZ);
    test_add_noise(sound, vm_sound_span(sound), 0.12, 5);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    for (gint64 i = 0; i < analysis->pitch->n_frames; i++) {
        const float *p = analysis->posteriors[i];
        const VmLabel otherwise =
            p[VM_LABEL_UNVOICED] > p[VM_LABEL_SILENT] ? VM_LABEL_UNVOICED : VM_LABEL_SILENT;
        g_assert_cmpint(vm_labels_at(analysis->labels, vm_frame_to_sample(i, RATE_HZ)), ==,
                        p[VM_LABEL_VOICED] > 0.5F ? VM_LABEL_VOICED : otherwise);
    }
}

static void test_clipped(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = test_phrase_new(RATE_HZ);
    for (gint64 i = 0; i < sound->n_samples; i++)
        sound->samples[i] = CLAMP(30 * sound->samples[i], -1, 1);
    g_autoptr(VmAnalysis) analysis = analyse(sound, classifier);
    test_assert_phrase(analysis, sound, 0);
}

static void assert_well_formed(const VmAnalysis *analysis, const VmSound *sound)
{
    g_assert_cmpint(analysis->pitch->n_frames, ==,
                    vm_count_frames(sound->n_samples, sound->rate_hz));
    for (gint64 i = 0; i < analysis->pitch->n_frames; i++) {
        const float *p = analysis->posteriors[i];
        g_assert_cmpfloat_with_epsilon(p[0] + p[1] + p[2], 1, 1e-5);
        g_assert_cmpfloat(analysis->pitch->hz[i], >=, VM_SEARCH_LOW_HZ);
        g_assert_cmpfloat(analysis->pitch->hz[i], <=, VM_SEARCH_HIGH_HZ);
        for (int k = 1; k < VM_N_CANDIDATES; k++)
            g_assert_cmpfloat(analysis->candidates[i][k].strength, <=,
                              analysis->candidates[i][k - 1].strength);
    }
}

static void test_next_to_nothing(gconstpointer classifier)
{
    static const int lengths[] = {1, 2, 7, 241, 3000, 50000};
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_autoptr(VmSound) sound = vm_sound_new(lengths[i], 48000);
        for (int quarters = 0; quarters <= 1; quarters++) {
            for (int k = 0; k < lengths[i]; k++)
                sound->samples[k] = 0.25F * (float)quarters;
            g_autoptr(VmAnalysis) flat = analyse(sound, classifier);
            assert_well_formed(flat, sound);
            g_assert_cmpfloat(test_label_share(flat, vm_sound_span(sound), VM_LABEL_SILENT), ==, 1);
        }
        sound->samples[lengths[i] / 2] = FLT_MAX;
        g_autoptr(VmAnalysis) click = analyse(sound, classifier);
        assert_well_formed(click, sound);
    }
}

/* Long enough to be cut into pieces at every stage. */
static void test_any_number_of_threads(gconstpointer classifier)
{
    enum {
        N_PHRASES = 5
    };
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    g_autoptr(VmSound) sound = silence_new(N_PHRASES * TEST_PHRASE_END_S);
    for (int i = 0; i < N_PHRASES; i++)
        add_sound(sound, i * TEST_PHRASE_END_S, phrase, 1);
    g_setenv("VOICEMARK_THREADS", "1", TRUE);
    g_autoptr(VmAnalysis) alone = analyse(sound, classifier);
    g_setenv("VOICEMARK_THREADS", "5", TRUE);
    g_autoptr(VmAnalysis) together = analyse(sound, classifier);
    g_unsetenv("VOICEMARK_THREADS");
    assert_alike(alone, together, DBL_MIN);
    for (int i = 0; i < N_PHRASES; i++)
        test_assert_phrase(together, sound, i * TEST_PHRASE_END_S);
}

static void test_cancelling(gconstpointer classifier)
{
    g_autoptr(VmSound) sound = test_phrase_new(RATE_HZ);
    g_autoptr(VmSpeech) speech = vm_speech_new(sound, NULL, NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    const VmAnalysisOptions options = {.classifier = GPOINTER_TO_INT(classifier)};
    g_assert_null(
        vm_analyse(sound, speech, &options, NULL, &(VmJob){.cancellable = cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
        gboolean is_beyond_gaussians;
    } tests[] = {
        {"rate", test_any_rate, FALSE},
        {"level-offset-polarity", test_any_level_offset_and_polarity, FALSE},
        {"noisy-room", test_noisy_room, FALSE},
        {"no-pause", test_no_pause, FALSE},
        {"digital-silence", test_digital_silence_between_noisy_phrases, FALSE},
        {"loud-then-soft", test_loud_then_soft, FALSE},
        {"breath", test_breath_and_weak_fricative, FALSE},
        {"noise", test_noise_is_not_voiced, FALSE},
        {"hum", test_hum_is_not_voiced, TRUE},
        {"whisper", test_whisper_is_unvoiced, TRUE},
        {"breath-is-not-the-floor", test_breath_is_not_the_floor, TRUE},
        {"wide-range", test_labels_follow_a_wide_range, TRUE},
        {"posteriors", test_labels_agree_with_posteriors, FALSE},
        {"clipped", test_clipped, FALSE},
        {"next-to-nothing", test_next_to_nothing, FALSE},
        {"threads", test_any_number_of_threads, FALSE},
        {"cancelling", test_cancelling, FALSE},
    };
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++) {
        g_autofree char *learned = g_strconcat("/learned/", tests[i].name, NULL);
        g_autofree char *gaussian = g_strconcat("/gaussian/", tests[i].name, NULL);
        g_test_add_data_func(learned, GINT_TO_POINTER(VM_CLASSIFIER_LEARNED), tests[i].run);
        if (!tests[i].is_beyond_gaussians)
            g_test_add_data_func(gaussian, GINT_TO_POINTER(VM_CLASSIFIER_GAUSSIAN), tests[i].run);
    }
    return g_test_run();
}
