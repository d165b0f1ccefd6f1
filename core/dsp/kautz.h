/* Kautz filters in Broome's real form: a chain of second-order all-pass sections, each with two
 * taps. The taps' impulse responses are orthonormal whatever the poles, so the weights that best
 * fit a response are simply its inner products with them. */
#pragma once

#include "core/dsp/polynomial.h"
#include "core/dsp/response.h"

#define VM_MAX_KAUTZ_ORDER 64

/* A filter is an array of 2 × order floats: each section's two reflection coefficients, which keep
 * it stable however they are rounded, and then the weights. An odd order ends with a first-order
 * section. */

/* Sets the poles from pairs[vm_count_pairs(order)], drawn in to at most `max_radius`. */
void vm_kautz_set_poles(float *filter, int order, const VmRootPair *pairs, double max_radius);

/* Sets the weights that come nearest to response[n] in the least-squares sense, and returns their
 * energy, which is that of the filter's own impulse response. */
double vm_kautz_fit_weights(float *filter, int order, const double *response, int n);

/* Changes the weights as little as will make the impulse response begin with that sample. */
void vm_kautz_pin_start(float *filter, int order, double first_sample);

/* Fills power[circle->n] with the power gain. */
void vm_kautz_respond(const float *filter, int order, const VmCircle *circle, float *power);

typedef struct {
    double c1; /* the poles are the roots of 1 + c1/z + c2/z² */
    double c2;
    double scales[2]; /* of the taps, 1 − 1/z and 1 + 1/z */
    double past[2];
} VmKautzSection;

/* A filter that is running. */
typedef struct {
    int order;
    const float *weights;
    VmKautzSection sections[VM_MAX_KAUTZ_ORDER / 2];
} VmKautz;

/* At rest. Borrows `filter`. */
void vm_kautz_start(VmKautz *kautz, const float *filter, int order);
double vm_kautz_step(VmKautz *kautz, double sample);
/* The sum of the taps' squares. */
double vm_kautz_get_stored_energy(const VmKautz *kautz);
