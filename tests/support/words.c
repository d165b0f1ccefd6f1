#include "tests/support/words.h"

#include "core/dsp/taper.h"

#include <string.h>

#define VOICE_RMS 0.1
#define HISS_RMS 0.03
#define ROOM_RMS 0.0001
#define HUM ((TestFormants){{250, 300, 2400}})
/* A hum that stopped dead would click. */
#define FADE_S 0.01

static void add_letter(VmSound *sound, VmSpan span, char letter)
{
    const TestFormants formants = letter == 'a' ? TEST_VOWEL_A : letter == 'i' ? TEST_VOWEL_I : HUM;
    if (letter == 's')
        test_add_hiss(sound, span, HISS_RMS, (guint32)span.start);
    else if (letter != '.')
        test_add_vowel(sound, span, formants, TEST_WORDS_PITCH_HZ, TEST_WORDS_PITCH_HZ, VOICE_RMS);
    const gint64 n_faded = llround(FADE_S * sound->rate_hz);
    for (gint64 i = 0; letter == 'm' && i < n_faded; i++)
        sound->samples[span.end - 1 - i] *= vm_rise((float)i / (float)n_faded);
}

TestVoice *test_voice_new_words(int rate_hz, const char *letters)
{
    const int n_letters = (int)strlen(letters);
    VmSound *sound = vm_sound_new(llround(n_letters * TEST_LETTER_S * rate_hz), rate_hz);
    test_add_noise(sound, vm_sound_span(sound), ROOM_RMS, 1);
    for (int start = 0, end = 1; start < n_letters; end++)
        if (letters[end] != letters[start]) {
            add_letter(sound, test_span(sound, start * TEST_LETTER_S, end * TEST_LETTER_S),
                       letters[start]);
            start = end;
        }
    TestVoice *voice = test_voice_new(sound, VM_LABEL_VOICED, TEST_WORDS_PITCH_HZ);
    for (int i = 0; i < n_letters; i++)
        if (letters[i] == 's' || letters[i] == '.')
            test_voice_label(voice, i * TEST_LETTER_S, (i + 1) * TEST_LETTER_S,
                             letters[i] == 's' ? VM_LABEL_UNVOICED : VM_LABEL_SILENT);
    return voice;
}
