/* Voices whose labels and pitch are given rather than found, for testing synthesis alone. */
#pragma once

#include "core/composition/treatment.h"
#include "tests/support/signals.h"

typedef struct {
    VmSound *sound;
    VmLabels *labels;
    VmPitchTrack *pitch;
    VmMarks *marks;
    VmSettings *settings;
    double typical_pitch_hz;
    VmPulsePhases pulse_phases;
    VmCodebook *codebook;
    VmSource *source; /* for the test to set, before the settings */
    VmTreatment *treatment;
} TestVoice;

/* Takes `sound`, and gives it one label and one pitch throughout. */
TestVoice *test_voice_new(VmSound *sound, VmLabel label, double pitch_hz);
/* A steady vowel. */
TestVoice *test_voice_new_vowel(int rate_hz, double duration_s, TestFormants formants,
                                double pitch_hz);
/* test_phrase_new(), rightly labelled. */
TestVoice *test_voice_new_phrase(int rate_hz);
void test_voice_free(TestVoice *voice);

void test_voice_label(TestVoice *voice, double start_s, double end_s, VmLabel label);
/* Replaces the settings by the defaults and these, written as "preset classic order 20". With
 * a composition among them, the voice renders its result. */
void test_voice_set(TestVoice *voice, const char *settings);

VmVoice test_voice_borrow(const TestVoice *voice);
VmSound *test_voice_render(const TestVoice *voice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestVoice, test_voice_free)
