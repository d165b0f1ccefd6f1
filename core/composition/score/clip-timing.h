/* Which moment of its recording a clip plays when. */
#pragma once

#include "core/composition/score/score.h"
#include "core/composition/timing.h"

/* Two or more VmMoment, with straight lines between them. Their positions rise from 0 to the
 * clip's length in samples. With a note, the vowels take up the change of length; the consonants
 * give way only where they would leave the vowels less than two fifths of the clip. */
GArray *vm_clip_timing_new(const VmVoice *voice, const VmClip *clip);
/* The same, with what vm_clip_find_lead_s() returns. */
GArray *vm_clip_timing_new_with_lead(const VmVoice *voice, const VmClip *clip, double *lead_s);
/* The sample of the recording at `position`, which is held to the clip. */
double vm_clip_timing_get_origin(const GArray *timing, double position);

/* The seconds from a clip's start to its beat, where its first vowel starts. It is 0 for a clip
 * with no note or no vowel. */
double vm_clip_find_lead_s(const VmVoice *voice, const VmClip *clip);
