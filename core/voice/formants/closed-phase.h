/* Linear prediction from the moments at which the throat rings freely. Plain prediction also tries
 * to foresee each glottal pulse, and that draws every resonance towards the nearest harmonic. */
#pragma once

#define VM_CLOSED_PHASE_MAX_ORDER 14
#define VM_CLOSED_PHASE_MAX_SAMPLES 512

/* Predicts each of x[n] from the samples before it, so x[−order] onwards is read. `period` is in
 * samples. Fills a[order + 1] and returns the order used, which is lower if the last poles would
 * gain little, and 0 for silence. A root may lie outside the unit circle. */
int vm_closed_phase_fit(const double *x, int n, double period, int order, double *a);
