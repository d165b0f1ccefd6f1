/* The recording as clips at its own pitches and times, from which a singer is retuned. */
#pragma once

#include "core/composition/score/score.h"
#include "core/voice/voice.h"

/* Adds to `part` a clip for each note that is sung or spoken in `span` of the recording, and sorts
 * the score. Each lies at its own time, and its note is its median pitch. Its bend keeps the
 * voice's inflection, so that a change of note moves it without flattening it. Breaths and other
 * sounds between the notes get clips with no note. Returns how many were added; check the score
 * with vm_score_check(). */
guint vm_transcribe(VmScore *score, const VmVoice *voice, VmSpan span, int part);
