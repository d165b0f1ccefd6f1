/* The excitations that give each period a shape: codebook and multipulse. */
#include "core/synthesis/render.h"
#include "core/voice/codebook.h"
#include "core/voice/multipulse.h"
#include "core/voice/period-shape.h"
#include "tests/support/documents.h"
#include "tests/support/voices.h"
#include "tests/support/whole.h"

#include <string.h>

#define RATE_HZ 16000

static const char *const treatments[] = {
    "",
    "preset classic",
    "model warped formant 2",
    "transpose -7 stretch 0=1,1=1,1.1=3 pauses keep",
};

static VmSound *render(TestVoice *voice, const char *excitation, const char *settings)
{
    g_autofree char *all = g_strdup_printf("excitation %s %s", excitation, settings);
    test_voice_set(voice, g_strstrip(all));
    return test_voice_render(voice);
}

static double difference_db(const VmSound *a, const VmSound *b, VmSpan span)
{
    g_autoptr(VmSound) difference = vm_sound_new(a->n_samples, a->rate_hz);
    for (gint64 i = span.start; i < span.end; i++)
        difference->samples[i] = a->samples[i] - b->samples[i];
    return test_db(test_rms(difference, span) / test_rms(b, span) + 1e-9);
}

static void assert_same(const VmSound *a, const VmSound *b)
{
    g_assert_cmpmem(a->samples, a->n_samples * sizeof(float), b->samples,
                    b->n_samples * sizeof(float));
}

static void test_pulses_are_found(void)
{
    VmResidualPeriod wanted = {.shape.n = 30};
    for (int i = 0; i < wanted.shape.n; i++) {
        const double angle = -2 * G_PI * (i + 1);
        const double complex sum = cexp(I * angle * 0.113) - 0.4 * cexp(I * angle * 0.62);
        wanted.shape.turns[i] = (float complex)(sum / cabs(sum));
        wanted.weights[i] = 1;
    }
    VmFftCache ffts = {0};
    const VmShape found = vm_multipulse_fit(NULL, &wanted, &ffts);
    vm_fft_cache_clear(&ffts);
    g_assert_cmpint(found.n, ==, wanted.shape.n);
    for (int i = 0; i < found.n; i++)
        g_assert_cmpfloat(cabsf(found.turns[i] - wanted.shape.turns[i]), <, 0.05);
}

static void test_the_wave_is_kept(gconstpointer excitation)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    const VmSpan vowel = test_span(voice->sound, 0.4, 0.7);
    for (int i = 0; i < 2; i++) {
        g_autoptr(VmSound) mixed = render(voice, "mixed", treatments[i]);
        g_autoptr(VmSound) shaped = render(voice, excitation, treatments[i]);
        g_test_message("%.1f dB, mixed %.1f dB", difference_db(shaped, voice->sound, vowel),
                       difference_db(mixed, voice->sound, vowel));
        g_assert_cmpfloat(difference_db(shaped, voice->sound, vowel), <, -10);
        if (i == 0)
            g_assert_cmpfloat(difference_db(shaped, voice->sound, vowel), <,
                              difference_db(mixed, voice->sound, vowel) - 3);
    }
}

static void test_labels_and_pitch_are_followed(gconstpointer excitation)
{
    for (int i = 0; i < 2; i++) {
        g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
        test_voice_label(voice, 0.35, 0.75, VM_LABEL_SILENT);
        test_voice_label(voice, 1.1, 1.4, VM_LABEL_UNVOICED);
        g_autoptr(VmSound) result = render(voice, excitation, treatments[i]);
        g_assert_cmpfloat(test_rms(result, test_span(result, 0.5, 0.65)), <, 1e-6);
        g_assert_cmpfloat(test_periodicity(result, test_span(result, 1.15, 1.35), 150), <, 0.4);

        g_autoptr(TestVoice) raised =
            test_voice_new(test_vowel_new(RATE_HZ, 1, TEST_VOWEL_A, 120), VM_LABEL_VOICED, 180);
        g_autoptr(VmSound) higher = render(raised, excitation, treatments[i]);
        g_assert_cmpfloat_with_epsilon(test_pitch_hz(higher, test_span(higher, 0.3, 0.7), 100, 220),
                                       180, 2);

        VmSound *hiss = vm_sound_new(RATE_HZ, RATE_HZ);
        test_add_noise(hiss, vm_sound_span(hiss), 0.05, 3);
        g_autoptr(TestVoice) overruled = test_voice_new(hiss, VM_LABEL_VOICED, 150);
        g_autoptr(VmSound) sung = render(overruled, excitation, treatments[i]);
        g_assert_cmpfloat(test_periodicity(sung, test_span(sung, 0.3, 0.7), 150), >, 0.5);
    }
}

/* How far a sound's harmonic at `hz` stands above the other's. */
static double rise_db(const VmSound *sound, const VmSound *other, VmSpan span, double hz)
{
    return test_db(test_amplitude_at(sound, span, hz) / test_amplitude_at(other, span, hz));
}

static void test_curves_are_followed(gconstpointer excitation)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(RATE_HZ, 0.6, TEST_VOWEL_A, 100);
    const VmSpan span = test_span(voice->sound, 0.15, 0.45);
    g_autoptr(VmSound) plain = render(voice, excitation, "");
    g_autoptr(VmSound) moved = render(voice, excitation, "transpose 7 stretch 2");
    g_assert_cmpint(moved->n_samples, ==, 2 * plain->n_samples);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(moved, span, 90, 200), 149.8, 1);
    g_autoptr(VmSound) shifted = render(voice, excitation, "formant 4");
    g_assert_cmpfloat(rise_db(shifted, plain, span, 900), >, 6);
    g_assert_cmpfloat(rise_db(shifted, plain, span, 700), <, -6);
    g_autoptr(VmSound) shallow = render(voice, excitation, "depth 0");
    g_assert_cmpfloat(rise_db(shallow, plain, span, 5000), >, 10);
    g_autoptr(VmSound) whispered = render(voice, excitation, "whisper 1");
    g_assert_cmpfloat(test_periodicity(whispered, span, 100), <, 0.4);
    g_autoptr(VmSound) soft = render(voice, excitation, "gain -12");
    g_assert_cmpfloat_with_epsilon(rise_db(soft, plain, span, 700), -12, 0.1);
}

static void test_spans_are_parts_of_the_whole(gconstpointer excitation)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(VmSound) whole = render(voice, excitation, treatments[i]);
        const VmVoice borrowed = test_voice_borrow(voice);
        float part[701];
        for (gint64 start = 0; start + 701 < whole->n_samples; start += whole->n_samples / 7) {
            vm_render_span(&borrowed, voice->treatment, (VmSpan){start, start + 701}, part);
            g_assert_cmpmem(part, sizeof part, whole->samples + start, sizeof part);
        }
    }
}

static void test_an_edit_stays_within_its_reach(gconstpointer excitation)
{
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
        g_autoptr(VmSound) before = render(voice, excitation, treatments[i]);
        test_voice_label(voice, 1.3, 1.4, VM_LABEL_UNVOICED);
        g_autoptr(VmSound) after = test_voice_render(voice);
        const VmVoice borrowed = test_voice_borrow(voice);
        const VmSpan reach =
            vm_render_reach(&borrowed, voice->treatment, test_span(voice->sound, 1.3, 1.4));
        g_assert_cmpint(reach.start, >, before->n_samples / 4);
        g_assert_cmpfloat(difference_db(after, before, reach), >, -20);
        for (gint64 k = 0; k < before->n_samples; k++)
            if (k < reach.start || k >= reach.end)
                g_assert_cmpfloat(before->samples[k], ==, after->samples[k]);
    }
}

static void test_what_makes_no_sense_is_refused(gconstpointer excitation)
{
    static const char *const others[][2] = {{"model", "kautz"}, {"frames", "25"}};
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
        g_autoptr(VmSettings) settings = vm_settings_new();
        g_autoptr(GError) error = NULL;
        const char *const pairs[] = {"excitation", excitation, others[i][0], others[i][1], NULL};
        g_assert_false(vm_settings_set_all(settings, pairs, &error));
        g_assert_nonnull(strstr(error->message, excitation));
    }
}

static void test_the_codebook_is_filled_only_if_used(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    vm_sound_unref(render(voice, "multipulse", ""));
    g_assert_cmpint(vm_codebook_get_size(voice->codebook), ==, 0);
    vm_sound_unref(render(voice, "codebook", ""));
    g_assert_cmpint(vm_codebook_get_size(voice->codebook), ==, 32);
}

static VmSound *render_document(VmDocument *document)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const VmVoice voice = vm_snapshot_get_voice(state);
    return test_render_whole(&voice, state->treatment);
}

/* One codebook is filled before the edits, and the other after them. */
static void test_the_codebook_outlasts_edits_and_saving(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "excitation codebook");
    g_autoptr(VmSound) first = render_document(document);
    vm_document_set_label(document, test_span(first, 0.3, 0.5), VM_LABEL_SILENT);
    vm_document_scale_pitch(document, test_span(first, 0.55, 0.8), 2);
    g_autoptr(VmSound) edited = render_document(document);

    g_autofree char *path = test_document_path("saved.voicemark");
    g_assert_true(vm_snapshot_save(vm_document_get_state(document), path, NULL));
    g_autoptr(VmDocument) reopened = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_autoptr(VmSound) again = render_document(reopened);
    assert_same(again, edited);
    g_assert_cmpfloat(difference_db(again, first, test_span(first, 1.1, 1.5)), <, -170);
}

static void add_for_both(const char *name, GTestDataFunc test)
{
    static const char *const excitations[] = {"codebook", "multipulse"};
    for (gsize i = 0; i < G_N_ELEMENTS(excitations); i++) {
        g_autofree char *path = g_strdup_printf("/%s/%s", excitations[i], name);
        g_test_add_data_func(path, excitations[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/multipulse/pulses", test_pulses_are_found);
    g_test_add_func("/codebook/unused", test_the_codebook_is_filled_only_if_used);
    g_test_add_func("/codebook/saving", test_the_codebook_outlasts_edits_and_saving);
    add_for_both("wave", test_the_wave_is_kept);
    add_for_both("labels", test_labels_and_pitch_are_followed);
    add_for_both("curves", test_curves_are_followed);
    add_for_both("spans", test_spans_are_parts_of_the_whole);
    add_for_both("reach", test_an_edit_stays_within_its_reach);
    add_for_both("refused", test_what_makes_no_sense_is_refused);
    return g_test_run();
}
