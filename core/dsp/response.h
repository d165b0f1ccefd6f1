/* Between lattice filters and power spectra, at any set of frequencies. */
#pragma once

#include <glib.h>

/* Points on the unit circle. The arrays are padded to whole vectors. */
typedef struct {
    int n;
    double *cos;
    double *sin;
} VmCircle;

/* n points at 0, step_rad, 2 step_rad, … */
VmCircle *vm_circle_new(double step_rad, int n);
void vm_circle_free(VmCircle *circle);

/* Fills power[circle->n] with the power gain of a VmLattice that has these coefficients and this
 * leak. It works in lattice form, which stays accurate where the polynomial would cancel. */
void vm_response(const float *reflection, int order, double leak, const VmCircle *circle,
                 float *power);
void vm_response_plain(const float *reflection, int order, double leak, const VmCircle *circle,
                       float *power);

/* The phase of the same filter at one angle. */
double vm_response_phase(const float *reflection, int order, double leak, double angle_rad);

/* Fills reflection[order] with the filter that best fits power[circle->n], whose first point is at
 * 0. */
void vm_response_fit(const float *power, const VmCircle *circle, int order, float *reflection);

/* Fills autocorrelation[order + 1] with the sums of weights[i] cos(lag × angle[i]). */
void vm_cosine_sums(const float *weights, const VmCircle *circle, int order,
                    double *autocorrelation);
void vm_cosine_sums_plain(const float *weights, const VmCircle *circle, int order,
                          double *autocorrelation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmCircle, vm_circle_free)
