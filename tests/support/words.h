/* Made-up speech whose vowels and consonants lie at known times, rightly labelled. */
#pragma once

#include "tests/support/voices.h"

#define TEST_LETTER_S 0.05
#define TEST_WORDS_PITCH_HZ 120.0

/* Each letter lasts TEST_LETTER_S: the vowels 'a' and 'i', a hummed 'm' that is as loud as they
 * are, the hiss 's', and '.' for silence. */
TestVoice *test_voice_new_words(int rate_hz, const char *letters);
