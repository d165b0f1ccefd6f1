/* The band of the first five formants, as a sound of its own at a low sample rate. */
#pragma once

#include "core/base/sound.h"

typedef struct {
    const VmSound *sound;
    double rate_hz;
    /* Sample i lies at i × step / n_phases in the sound. */
    int step;
    int n_phases;
    int n_taps;
    float *taps; /* [n_phases][n_taps] */
} VmFormantBand;

/* The rate is within about 1 % of `rate_hz`, or is the sound's if that is lower. Borrows `sound`.
 */
VmFormantBand *vm_formant_band_new(const VmSound *sound, double rate_hz);
void vm_formant_band_free(VmFormantBand *band);

/* Fills out[length of `span`] with the differences of successive samples. That raises the spectrum
 * by 6 dB an octave, which undoes the slope of the glottal pulse. */
void vm_formant_band_read(const VmFormantBand *band, VmSpan span, double *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmFormantBand, vm_formant_band_free)
