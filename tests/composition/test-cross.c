#include "core/base/error.h"
#include "core/composition/source-builtin.h"
#include "core/synthesis/parameters.h"
#include "tests/support/voices.h"

#define RATE_HZ 22050
#define NOTE_HZ 196.0

/* A dull note at another rate, shorter than the phrase, with silence around it. */
static VmSource *instrument_new(void)
{
    g_autoptr(VmSound) note = vm_sound_new(32000, 32000);
    test_add_vowel(note, test_span(note, 0.05, 0.7), (TestFormants){{400, 1500, 4500}}, NOTE_HZ,
                   NOTE_HZ, 0.2);
    return vm_source_new(note, RATE_HZ, NULL, NULL);
}

static VmSound *render_with(TestVoice *voice, const char *settings)
{
    test_voice_set(voice, settings);
    return test_voice_render(voice);
}

static void test_an_instrument_talks(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    for (gint64 i = 0; i < voice->sound->n_samples; i++)
        voice->sound->samples[i] *= (float)pow(10, 0.4 * sin(2 * G_PI * 3 * (double)i / RATE_HZ));
    voice->source = instrument_new();
    g_autoptr(VmSound) talking = render_with(voice, "source note");
    for (int i = 0; i < 38; i++) {
        const VmSpan span = test_span(talking, 0.32 + 0.03 * i, 0.36 + 0.03 * i);
        g_assert_cmpfloat_with_epsilon(
            test_db(test_rms(talking, span) / test_rms(voice->sound, span)), 0, 2);
    }
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(talking, test_span(talking, 0.35, 0.5), 105, 300),
                                   NOTE_HZ, 1);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(talking, test_span(talking, 1.3, 1.45), 105, 300),
                                   NOTE_HZ, 1);
    g_assert_cmpfloat(test_rms(talking, test_span(talking, 0.05, 0.25)), ==, 0);

    const VmSpan hiss = test_span(talking, 0.83, 0.97);
    g_autoptr(VmSound) pitched = render_with(voice, "source note unvoiced source");
    g_assert_cmpfloat(test_periodicity(talking, hiss, NOTE_HZ / 2), <, 0.2);
    g_assert_cmpfloat(test_periodicity(pitched, hiss, NOTE_HZ / 2), >, 0.6);
}

/* How far the note's harmonics are from those of the vowel sung on that note, level aside. */
static double distance_from_vowel_db(const VmSound *sound)
{
    g_autoptr(VmSound) sung = test_vowel_new(RATE_HZ, 0.6, TEST_VOWEL_A, NOTE_HZ);
    const VmSpan span = test_span(sound, 0.15, 0.5);
    const int n = 18;
    double sum = 0;
    double squares = 0;
    for (int h = 1; h <= n; h++) {
        const double error_db = test_db(test_amplitude_at(sound, span, h * NOTE_HZ) /
                                        test_amplitude_at(sung, span, h * NOTE_HZ));
        sum += error_db / n;
        squares += error_db * error_db / n;
    }
    return sqrt(squares - sum * sum);
}

static void test_whitening_lets_the_vowel_through(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.6, TEST_VOWEL_A, 110);
    voice->source = instrument_new();
    g_autoptr(VmSound) raw = render_with(voice, "source note whiten 0");
    g_autoptr(VmSound) some = render_with(voice, "source note whiten 1.5");
    g_autoptr(VmSound) white = render_with(voice, "source note");
    g_assert_cmpfloat(distance_from_vowel_db(some), <, distance_from_vowel_db(raw) - 2);
    g_assert_cmpfloat(distance_from_vowel_db(white), <, distance_from_vowel_db(some) - 2);
}

static void test_a_loop_has_no_seam_or_hole(void)
{
    g_autoptr(VmSound) tone = vm_sound_new(RATE_HZ, RATE_HZ);
    for (gint64 i = 2000; i < 12000; i++)
        tone->samples[i] = (float)sin(0.05 * (double)i);
    g_autoptr(VmSource) source = vm_source_new(tone, RATE_HZ, NULL, NULL);
    g_autoptr(VmSound) looped = vm_sound_new(3L * RATE_HZ, RATE_HZ);
    vm_source_read(source, vm_sound_span(looped), looped->samples);
    const double peak = G_SQRT2 * test_rms(looped, (VmSpan){3000, 9000});
    for (gint64 i = 2100; i < looped->n_samples; i++)
        g_assert_cmpfloat(fabsf(looped->samples[i] - looped->samples[i - 1]), <, 0.08 * peak);
    for (gint64 i = 2100; i + 3000 < looped->n_samples; i += 1000)
        g_assert_cmpfloat(test_rms(looped, (VmSpan){i, i + 3000}), >, 0.4 * peak);
}

static void test_a_silent_source_is_refused(void)
{
    g_autoptr(VmSound) silence = vm_sound_new(100, RATE_HZ);
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_source_new(silence, RATE_HZ, NULL, &error));
    g_assert_error(error, VM_ERROR, VM_ERROR_INPUT);
}

static double ocean_periodicity(TestVoice *voice, int order)
{
    g_autofree char *settings = g_strdup_printf("source builtin:ocean frames 60 order %d", order);
    g_autoptr(VmSound) sung = render_with(voice, settings);
    return test_periodicity(sung, test_span(sung, 0.2, 0.9), 115);
}

static void test_the_ocean_gains_the_pitch(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 1, TEST_VOWEL_A, 115);
    test_add_noise(voice->sound, vm_sound_span(voice->sound), 0.001, 9);
    g_autoptr(VmSound) ocean = vm_builtin_source_new("builtin:ocean", RATE_HZ, NULL);
    voice->source = vm_source_new(ocean, RATE_HZ, NULL, NULL);
    g_assert_cmpfloat(ocean_periodicity(voice, 24), <, 0.3);
    g_assert_cmpfloat(ocean_periodicity(voice, 384), >, 0.75);
    g_assert_cmpfloat(ocean_periodicity(voice, 1024), >, 0.75);

    /* The replica keeps a filter that cannot hold the pitch. */
    VmVoice borrowed = test_voice_borrow(voice);
    g_assert_cmpint(vm_voice_get_order(&borrowed, &vm_replica_treatment), <, 50);

    test_voice_set(voice, "order 20 frames 60 frames-order 400");
    borrowed = test_voice_borrow(voice);
    g_assert_cmpint(vm_voice_get_order(&borrowed, voice->treatment), ==, 400);
    g_assert_cmpint(vm_voice_get_order(&borrowed, &vm_replica_treatment), ==, 20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cross/an-instrument-talks", test_an_instrument_talks);
    g_test_add_func("/cross/whitening-lets-the-vowel-through",
                    test_whitening_lets_the_vowel_through);
    g_test_add_func("/cross/a-loop-has-no-seam-or-hole", test_a_loop_has_no_seam_or_hole);
    g_test_add_func("/cross/a-silent-source-is-refused", test_a_silent_source_is_refused);
    g_test_add_func("/cross/the-ocean-gains-the-pitch", test_the_ocean_gains_the_pitch);
    return g_test_run();
}
