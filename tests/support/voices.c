#include "tests/support/voices.h"

#include "core/analysis/frames/speech.h"
#include "core/voice/codebook.h"
#include "tests/support/whole.h"

static TestVoice *voice_new(VmSound *sound, double pitch_hz)
{
    TestVoice *voice = g_new0(TestVoice, 1);
    voice->codebook = vm_codebook_new();
    voice->sound = sound;
    voice->labels = vm_labels_new(sound->n_samples);
    voice->pitch = vm_pitch_track_new(vm_count_frames(sound->n_samples, sound->rate_hz));
    voice->settings = vm_settings_new();
    voice->typical_pitch_hz = pitch_hz;
    for (gint64 i = 0; i < voice->pitch->n_frames; i++)
        vm_pitch_track_set(&voice->pitch, i, pitch_hz, VM_STATE_AUTOMATIC);
    const VmVoice borrowed = test_voice_borrow(voice);
    voice->treatment = vm_treatment_new(&borrowed, NULL);
    return voice;
}

static void place_marks(TestVoice *voice)
{
    g_autoptr(VmSpeech) speech = vm_speech_new(voice->sound, NULL, NULL);
    voice->marks = vm_marks_new(speech, voice->pitch, voice->sound->rate_hz, NULL, NULL);
}

TestVoice *test_voice_new(VmSound *sound, VmLabel label, double pitch_hz)
{
    TestVoice *voice = voice_new(sound, pitch_hz);
    test_voice_label(voice, 0, vm_sound_duration_s(sound), label);
    place_marks(voice);
    return voice;
}

TestVoice *test_voice_new_vowel(int rate_hz, double duration_s, TestFormants formants,
                                double pitch_hz)
{
    return test_voice_new(test_vowel_new(rate_hz, duration_s, formants, pitch_hz), VM_LABEL_VOICED,
                          pitch_hz);
}

TestVoice *test_voice_new_phrase(int rate_hz)
{
    TestVoice *voice = voice_new(test_phrase_new(rate_hz), 130);
    test_voice_label(voice, TEST_PHRASE_VOWEL_1_S, TEST_PHRASE_PAUSE_S, VM_LABEL_VOICED);
    test_voice_label(voice, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S, VM_LABEL_UNVOICED);
    for (gint64 i = 0; i < voice->pitch->n_frames; i++) {
        const double time_s = (double)i / VM_FRAMES_PER_S;
        const double fallen =
            (time_s - TEST_PHRASE_VOWEL_1_S) / (TEST_PHRASE_HISS_S - TEST_PHRASE_VOWEL_1_S);
        const double risen =
            (time_s - TEST_PHRASE_HISS_S) / (TEST_PHRASE_VOWEL_2_S - TEST_PHRASE_HISS_S);
        vm_pitch_track_set(&voice->pitch, i,
                           130 - 20 * CLAMP(fallen, 0, 1) + 40 * CLAMP(risen, 0, 1),
                           VM_STATE_AUTOMATIC);
    }
    place_marks(voice);
    return voice;
}

void test_voice_free(TestVoice *voice)
{
    vm_sound_unref(voice->sound);
    vm_labels_unref(voice->labels);
    vm_pitch_track_unref(voice->pitch);
    vm_marks_unref(voice->marks);
    vm_settings_free(voice->settings);
    g_clear_pointer(&voice->treatment, vm_treatment_unref);
    g_clear_pointer(&voice->source, vm_source_unref);
    vm_codebook_unref(voice->codebook);
    g_free(voice);
}

void test_voice_label(TestVoice *voice, double start_s, double end_s, VmLabel label)
{
    vm_labels_set(&voice->labels,
                  (VmStretch){test_span(voice->sound, start_s, end_s), label, VM_STATE_EDITED});
}

void test_voice_set(TestVoice *voice, const char *settings)
{
    g_auto(GStrv) pairs = g_strsplit(settings, " ", -1);
    g_autoptr(GError) error = NULL;
    vm_settings_free(voice->settings);
    voice->settings = vm_settings_new();
    vm_settings_set_all(voice->settings, (const char *const *)pairs, &error);
    g_assert_no_error(error);
    g_clear_pointer(&voice->treatment, vm_treatment_unref);
    const VmVoice borrowed = test_voice_borrow(voice);
    voice->treatment = vm_treatment_new(&borrowed, voice->source);
}

VmVoice test_voice_borrow(const TestVoice *voice)
{
    return (VmVoice){
        .sound = voice->sound,
        .labels = voice->labels,
        .pitch = voice->pitch,
        .marks = voice->marks,
        .settings = voice->settings,
        .typical_pitch_hz = voice->typical_pitch_hz,
        .pulse_phases = voice->pulse_phases,
        .codebook = voice->codebook,
    };
}

VmSound *test_voice_render(const TestVoice *voice)
{
    const VmVoice borrowed = test_voice_borrow(voice);
    return test_render_whole(&borrowed, voice->treatment);
}
