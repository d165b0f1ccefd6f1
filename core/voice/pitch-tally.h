/* How many voiced frames have each pitch, to 1 Hz. It lets the median follow an edit without a
 * look at the rest of the recording. */
#pragma once

#include "core/analysis/tracks/pitch-track.h"

typedef struct {
    gint32 counts[(int)VM_PITCH_MAX_HZ + 1];
    gint64 n_voiced;
} VmPitchTally;

/* Counts the frames within a span of samples `weight` times more: −1 takes them out. */
void vm_pitch_tally_add(VmPitchTally *tally, const VmLabels *labels, const VmPitchTrack *pitch,
                        int rate_hz, VmSpan span, int weight);
/* A usual pitch if nothing is voiced. */
double vm_pitch_tally_find_median_hz(const VmPitchTally *tally);
