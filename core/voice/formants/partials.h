/* The voice's spectrum at one moment, as the frequency and power of each harmonic. */
#pragma once

#include "core/analysis/tracks/pitch-track.h"
#include "core/base/sound.h"
#include "core/dsp/fft.h"

#define VM_MAX_PARTIALS 128

typedef struct {
    int n;
    double spacing_hz;
    float hz[VM_MAX_PARTIALS];    /* rising */
    float power[VM_MAX_PARTIALS]; /* over that of the strongest */
} VmPartials;

/* Those below `top_hz`, which is at most half the sample rate. Silence has none. */
void vm_partials_measure(const VmSound *sound, gint64 sample, double pitch_hz, double top_hz,
                         VmFftCache *ffts, VmPartials *partials);
