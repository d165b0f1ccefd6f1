/* The normalised cross-correlation of a signal with itself, frame after frame. At every lag the two
 * stretches compared lie evenly about the frame's centre, so a moving pitch is not read late. */
#pragma once

#include "core/analysis/frames/frame.h"

/* Lags in samples at VM_SPEECH_RATE_HZ: enough for 46 Hz, and for 36 Hz. */
#define VM_USUAL_LAGS 352
#define VM_N_LAGS 448

typedef struct {
    float at[VM_N_WINDOWS][VM_N_LAGS];
} VmCorrelation;

typedef struct VmCorrelogram VmCorrelogram;

/* `signal` is one of VmViews, and must outlive the correlogram. Every `stride`th product is
 * summed: 2 is enough for the voice band, and 4 for a signal below 2 kHz. `n_lags` is
 * one of the two counts above. */
VmCorrelogram *vm_correlogram_new(const float *signal, int n_frames, int stride, int n_lags);
void vm_correlogram_free(VmCorrelogram *correlogram);

/* Gives the next frame, from the first on. Lags beyond n_lags are left as they are. */
void vm_correlogram_next(VmCorrelogram *correlogram, VmCorrelation *correlation);
