/* Where each moment of the recording goes in the result, from the stretch, the time map and the
 * choice to keep consonants. */
#pragma once

#include "core/composition/time-warp.h"
#include "core/voice/voice.h"

typedef struct {
    double origin;   /* samples of the recording */
    double position; /* samples of the result */
} VmMoment;

/* Corners, and pitch frames, that are closer than this count as one. */
#define VM_MIN_CORNER_GAP 1e-3

/* From the recording's start to its end, with a corner wherever time or a curve of pitch can turn
 * one. The caller frees its corners. */
VmTimeWarp vm_timing_lay_out(const VmVoice *voice);

/* A bound on the result's length, whatever the labels. */
double vm_timing_longest_s(const VmSettings *settings, double duration_s);
