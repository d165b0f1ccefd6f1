/* Sounds whose answers are known, and plain measurements that do not use the code under test. */
#pragma once

#include "core/base/sound.h"

/* Three formants, in Hz. */
typedef struct {
    double hz[3];
} TestFormants;

#define TEST_VOWEL_A ((TestFormants){{700, 1200, 2600}})
#define TEST_VOWEL_I ((TestFormants){{300, 2200, 3000}})

/* The phrase: silence, a vowel falling from 130 to 110 Hz, hiss, a vowel at 150 Hz, silence. */
#define TEST_PHRASE_VOWEL_1_S 0.3
#define TEST_PHRASE_HISS_S 0.8
#define TEST_PHRASE_VOWEL_2_S 1.0
#define TEST_PHRASE_PAUSE_S 1.5
#define TEST_PHRASE_END_S 1.8

VmSpan test_span(const VmSound *sound, double start_s, double end_s);

/* Adds band-limited pulses through formants, the first at the span's start, gliding in pitch. */
void test_add_vowel(VmSound *sound, VmSpan span, TestFormants formants, double from_hz,
                    double to_hz, double rms);
/* Adds white noise. */
void test_add_noise(VmSound *sound, VmSpan span, double rms, guint32 seed);
/* Adds noise around 3.5 kHz, much the same at every rate. */
void test_add_hiss(VmSound *sound, VmSpan span, double rms, guint32 seed);

VmSound *test_vowel_new(int rate_hz, double duration_s, TestFormants formants, double pitch_hz);
VmSound *test_phrase_new(int rate_hz);
/* Vowels that sink into noise, and so leave doubts of every weight. */
VmSound *test_sinking_vowels_new(int rate_hz);

double test_rms(const VmSound *sound, VmSpan span);
double test_db(double amplitude_ratio);
/* The amplitude of the sinusoid at `hz`, under a Hann window. */
double test_amplitude_at(const VmSound *sound, VmSpan span, double hz);
/* The normalised correlation of the sound with itself one period of `hz` later. */
double test_periodicity(const VmSound *sound, VmSpan span, double hz);
/* The pitch between the bounds at which the sound is most periodic. */
double test_pitch_hz(const VmSound *sound, VmSpan span, double low_hz, double high_hz);
