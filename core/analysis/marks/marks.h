/* Period marks: on the glottal pulses where the recording has them, and elsewhere spaced by the
 * pitch track. They do not depend on the labels, so relabelling never moves one. A period runs
 * from a mark to the next and has the label at its middle. Positions are in samples of the
 * recording, with fractions, and go on beyond its ends. */
#pragma once

#include "core/analysis/frames/speech.h"
#include "core/analysis/tracks/pitch-track.h"

/* Shared by reference. */
typedef struct VmMarks VmMarks;

/* `speech` is vm_speech_new() of a recording at `rate_hz`. Fails only by being cancelled. */
VmMarks *vm_marks_new(const VmSpeech *speech, const VmPitchTrack *pitch, int rate_hz,
                      const VmJob *job, GError **error);
VmMarks *vm_marks_ref(VmMarks *marks);
void vm_marks_unref(VmMarks *marks);

/* Follows a change to `frames` of the pitch track, just as if made afresh, and returns the samples
 * in which marks may have moved. If others share `*marks`, it is first replaced by a copy. */
VmSpan vm_marks_update(VmMarks **marks, const VmPitchTrack *pitch, VmSpan frames);

/* The marks in `span` and n_extra more on each side, as an array of double. */
GArray *vm_marks_list(const VmMarks *marks, VmSpan span, int n_extra);

/* Marks rounded to samples: the nearest, and the next one before (direction < 0) or after. */
gint64 vm_marks_nearest(const VmMarks *marks, gint64 sample);
gint64 vm_marks_step(const VmMarks *marks, gint64 sample, int direction);

/* Whether the marks here lie on pulses of the recording. */
gboolean vm_marks_is_locked(const VmMarks *marks, gint64 sample);

/* +1 or −1: which way the recording's glottal pulses point. */
float vm_marks_get_polarity(const VmMarks *marks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmMarks, vm_marks_unref)
