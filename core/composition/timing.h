/* Where each moment of the recording goes in the result, from the stretch, the time map and the
 * choice to keep consonants. */
#pragma once

#include "core/voice/voice.h"

typedef struct {
    double origin;   /* samples of the recording */
    double position; /* samples of the result */
} VmMoment;

/* An array of VmMoment in rising order, from the recording's start to its end, close enough
 * together for time and pitch to move in straight lines between them. */
GArray *vm_timing_new(const VmVoice *voice);

/* A bound on the result's length, whatever the labels. */
double vm_timing_longest_s(const VmSettings *settings, double duration_s);
