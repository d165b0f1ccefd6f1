/* Discrete all-pole modelling (El-Jaroudi and Makhoul, 1991): the filter that best fits a spectrum
 * known only at some frequencies. Linear prediction takes the gaps between harmonics for part of
 * the spectrum, and so draws each resonance towards the nearest harmonic. This does not. */
#pragma once

#define VM_ALL_POLE_MAX_ORDER 14
#define VM_ALL_POLE_MAX_POINTS 260

typedef struct {
    int n;
    float angle[VM_ALL_POLE_MAX_POINTS];  /* from 0 to π */
    float power[VM_ALL_POLE_MAX_POINTS];  /* above 0 */
    float weight[VM_ALL_POLE_MAX_POINTS]; /* above 0 */
} VmSpectrumPoints;

/* Fills a[order + 1] with the A(z) for which 1 / |A|² fits, and returns the mean Itakura–Saito
 * distance that is left. a[0] holds the gain, and a root may lie outside the unit circle. */
double vm_all_pole_fit(const VmSpectrumPoints *points, int order, double *a);
