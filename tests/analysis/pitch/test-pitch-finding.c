#include "tests/support/hearing.h"

#define RATE_HZ 22050
#define AUTOMATIC ((VmAnalysisOptions){0})

static double cents(double hz, double reference_hz)
{
    return fabs(1200 * log2(hz / reference_hz));
}

/* The worst error between two times, against a straight glide. */
static double worst_cents(const VmAnalysis *analysis, double start_s, double end_s, double from_hz,
                          double to_hz)
{
    double worst = 0;
    for (int step = 0; step <= 100; step++) {
        const double hz =
            vm_pitch_track_at(analysis->pitch, start_s + (end_s - start_s) * step / 100);
        worst = MAX(worst, cents(hz, from_hz + (to_hz - from_hz) * step / 100));
    }
    return worst;
}

static void test_steady_notes(void)
{
    static const double notes_hz[] = {51, 57, 65, 82, 110, 147, 220, 311, 440, 587, 740, 932, 1100};
    const TestFormants vowels[] = {TEST_VOWEL_A, TEST_VOWEL_I};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(notes_hz); i++) {
        const double hz = notes_hz[i / 2];
        g_autoptr(VmSound) sound = test_vowel_new(RATE_HZ, 0.6, vowels[i % 2], hz);
        g_autoptr(VmAnalysis) analysis = test_analyse(sound, AUTOMATIC);
        g_test_message("%g Hz, vowel %zu", hz, i % 2);
        g_assert_cmpfloat(worst_cents(analysis, 0.05, 0.55, hz, hz), <, 3);
        g_assert_cmpfloat(cents(analysis->candidates[60][0].hz, hz), <, 3);
        test_assert_part(analysis, sound, (TestPart){0, 0.6, VM_LABEL_VOICED});
    }
}

/* Two octaves in half a second. The formants themselves delay each harmonic that crosses them. */
static void test_fast_glide(void)
{
    g_autoptr(VmSound) sound = vm_sound_new(RATE_HZ / 2, RATE_HZ);
    test_add_vowel(sound, vm_sound_span(sound), TEST_VOWEL_A, 100, 400, 0.1);
    g_autoptr(VmAnalysis) analysis = test_analyse(sound, AUTOMATIC);
    g_assert_cmpfloat(worst_cents(analysis, 0.05, 0.45, 130, 370), <, 30);
}

static double vibrato_hz(double time_s)
{
    return 520 * exp2(sin(2 * G_PI * 6 * time_s) / 12);
}

/* A reading 2 ms late would be over 7 cents out. */
static void test_vibrato(void)
{
    g_autoptr(VmSound) sound = vm_sound_new(RATE_HZ, RATE_HZ);
    double angle = 0;
    for (int i = 0; i < RATE_HZ; i++) {
        sound->samples[i] =
            (float)(0.2 * sin(angle) + 0.1 * sin(2 * angle) + 0.03 * sin(3 * angle));
        angle += 2 * G_PI * vibrato_hz((i + 0.5) / RATE_HZ) / RATE_HZ;
    }
    g_autoptr(VmAnalysis) analysis = test_analyse(sound, AUTOMATIC);
    for (int frame = 6; frame < VM_FRAMES_PER_S - 6; frame++)
        g_assert_cmpfloat(
            cents(analysis->pitch->hz[frame], vibrato_hz((double)frame / VM_FRAMES_PER_S)), <, 5);
}

/* The voice's range must not swallow a short note an octave or two from the rest. */
static void test_leaps(void)
{
    static const double notes_hz[] = {220, 220, 440, 220, 220, 110, 220, 880, 220, 220};
    const double note_s = 0.25;
    g_autoptr(VmSound) sound = vm_sound_new(RATE_HZ * 5 / 2, RATE_HZ);
    for (int i = 0; i < (int)G_N_ELEMENTS(notes_hz); i++)
        test_add_vowel(sound, test_span(sound, i * note_s, (i + 1) * note_s), TEST_VOWEL_A,
                       notes_hz[i], notes_hz[i], 0.1);
    g_autoptr(VmAnalysis) analysis = test_analyse(sound, AUTOMATIC);
    for (int i = 0; i < (int)G_N_ELEMENTS(notes_hz); i++)
        g_assert_cmpfloat(worst_cents(analysis, i * note_s + 0.04, (i + 1) * note_s - 0.04,
                                      notes_hz[i], notes_hz[i]),
                          <, 10);
}

static void test_gaps_are_bridged(void)
{
    g_autoptr(VmSound) sound = test_phrase_new(RATE_HZ);
    g_autoptr(VmAnalysis) analysis = test_analyse(sound, AUTOMATIC);
    const VmPitchTrack *pitch = analysis->pitch;
    for (gint64 i = 1; i < pitch->n_frames; i++)
        g_assert_cmpfloat(cents(pitch->hz[i], pitch->hz[i - 1]), <, 80);
    g_assert_cmpfloat(worst_cents(analysis, 0, TEST_PHRASE_VOWEL_1_S, 130, 130), <, 100);
    g_assert_cmpfloat(worst_cents(analysis, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S, 110, 150), <,
                      150);
    g_assert_cmpfloat(worst_cents(analysis, TEST_PHRASE_PAUSE_S, TEST_PHRASE_END_S, 150, 150), <,
                      100);
}

static void test_range_bounds_the_pitch(void)
{
    g_autoptr(VmSound) sound = test_vowel_new(RATE_HZ, 0.5, TEST_VOWEL_A, 300);
    g_autoptr(VmAnalysis) analysis =
        test_analyse(sound, (VmAnalysisOptions){.pitch_low_hz = 120, .pitch_high_hz = 200});
    g_assert_cmpfloat(worst_cents(analysis, 0.05, 0.45, 150, 150), <, 3);

    g_autoptr(VmSound) silence = vm_sound_new(RATE_HZ, RATE_HZ);
    g_autoptr(VmAnalysis) guess =
        test_analyse(silence, (VmAnalysisOptions){.pitch_low_hz = 400, .pitch_high_hz = 500});
    g_assert_cmpfloat(worst_cents(guess, 0, 1, 400, 400), <, 1);
}

static void test_pitch_in_noise(void)
{
    g_autoptr(VmSound) sound = test_vowel_new(RATE_HZ, 1, TEST_VOWEL_I, 170);
    test_add_noise(sound, vm_sound_span(sound), 0.1, 7);
    g_autoptr(VmAnalysis) analysis = test_analyse(sound, AUTOMATIC);
    g_assert_cmpfloat(worst_cents(analysis, 0.05, 0.95, 170, 170), <, 80);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/pitch/steady-notes", test_steady_notes);
    g_test_add_func("/pitch/glide", test_fast_glide);
    g_test_add_func("/pitch/vibrato", test_vibrato);
    g_test_add_func("/pitch/leaps", test_leaps);
    g_test_add_func("/pitch/gaps", test_gaps_are_bridged);
    g_test_add_func("/pitch/range", test_range_bounds_the_pitch);
    g_test_add_func("/pitch/noise", test_pitch_in_noise);
    return g_test_run();
}
