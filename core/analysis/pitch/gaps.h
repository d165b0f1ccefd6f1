/* Gives a pitch to the frames that have none to be trusted. */
#pragma once

#include "core/analysis/tracks/candidate.h"

#include <glib.h>

/* path[n_frames] holds each frame's chosen candidate, or zeros. Returns a new array of pitches in
 * Hz: measured where the sound is voiced or still periodic, and interpolated elsewhere. */
float *vm_pitch_fill_gaps(const VmCandidate *path, const guint8 *voiced, gint64 n_frames);
