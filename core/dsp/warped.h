/* Warped linear prediction (Strube 1980): each delay becomes the all-pass
 * D(z) = (1/z − λ) / (1 − λ/z), which spreads out low frequencies as the ear does.
 *
 * The filter is W(z) / A(D(z)), scaled as a VmLattice is. W(z) = √(1 − λ²) / (1 − λ/z) is the tilt
 * that warped prediction leaves in its residual; with it the excitation is white, and white noise
 * keeps its level. */
#pragma once

#include "core/dsp/lattice.h"
#include "core/dsp/response.h"

#include <complex.h>

#define VM_MAX_WARPED_ORDER 128

/* The λ that comes nearest to the Bark scale (Smith and Abel's formula): 0.63 at 22 kHz. */
double vm_warp_for_rate(int rate_hz);

/* How many samples the all-passes need in order to settle. */
int vm_warped_count_history(int order, double warp);

/* As vm_burg(), on the last n of samples[vm_warped_count_history() + n]. It fits the filter as it
 * will run, with its leak: warping lets a pole sit right on a harmonic, and a leak added afterwards
 * would take most of the level away. */
double vm_warped_burg(const float *samples, int n, int order, double warp, double leak,
                      float *reflection);

/* Replaces each point u of the circle, standing for 1/z, by D at leak × u. */
void vm_warped_bend_circle(VmCircle *circle, double warp, double leak);

/* The filter's complex gain at `frequency`, in cycles a sample. */
double complex vm_warped_gain(const float *reflection, int order, double warp, double leak,
                              double frequency);

/* As vm_lattice_synthesise() and vm_lattice_invert(), with the lattice's `warp`. */
void vm_warped_synthesise(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs);
void vm_warped_invert(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs);

/* Fills response[n] with the start of a steady filter's impulse response. */
void vm_warped_ring(const float *reflection, int order, double warp, double leak, int n,
                    double *response);

/* Fills terms[n_terms] with the weights of W(z), W(z) D(z), W(z) D(z)², … in signal[n]. These are
 * orthonormal, so a least-squares fit to the terms is one to the signal. */
void vm_warped_expand(const double *signal, int n, double warp, double *terms, int n_terms);
