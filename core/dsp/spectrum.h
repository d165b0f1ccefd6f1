/* Short-time power spectra, on a scale where white noise has its mean square at every frequency. */
#pragma once

#include <glib.h>

typedef struct VmSpectrum VmSpectrum;

/* For frames of n_samples under a Hann window, padded to give at least min_bins. */
VmSpectrum *vm_spectrum_new(int n_samples, int min_bins);
void vm_spectrum_free(VmSpectrum *spectrum);

/* The bins lie at even steps from 0 Hz to half the rate. */
int vm_spectrum_get_n_bins(const VmSpectrum *spectrum);
/* Returns the power of samples[n_samples] in each bin, borrowed until the next call. */
const float *vm_spectrum_measure(VmSpectrum *spectrum, const float *samples);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSpectrum, vm_spectrum_free)
