/* Spoken syllables differ in level far more than sung notes do. */
#pragma once

#include "core/composition/score/score.h"
#include "core/voice/voice.h"

/* The decibels that take a note's vowel the settings' share of the way to one level for all. They
 * are 0 for a clip with no note or no vowel. */
double vm_clip_find_evening_db(const VmVoice *voice, const VmClip *clip);
