/* A filter's poles in fixed places, so that a reader may mix any two filters place by place.
 *
 * A mix of a real pole with one of a conjugate pair is no real filter, and can be unstable. So each
 * place holds one kind only. The filter has two poles more than its order, and the places that are
 * not needed hold poles so near 0 that they do nothing. */
#pragma once

#include "core/voice/formants/formants.h"

#include <complex.h>

/* The formants, and a little for the rest of the spectrum. */
#define VM_PLACES_MIN_ORDER (2 * VM_N_FORMANTS + 4)
/* The time to find the poles grows with the cube of the order. */
#define VM_PLACES_MAX_ORDER 128
#define VM_PLACES_N_REALS 2

typedef struct {
    int n_pairs;
    double complex pairs[VM_PLACES_MAX_ORDER / 2]; /* the upper pole of each */
    double reals[VM_PLACES_N_REALS];               /* the greater first */
    gboolean has_formants;                         /* in its first pairs */
} VmPlaces;

/* A filter of an even `order` that does nothing, with every place filled. */
void vm_places_start(VmPlaces *places, int order, int rate_hz);

/* Factors a[order + 1], after giving it `formants` if there are any. Any thread. Fails if no stable
 * poles are found. */
gboolean vm_places_find(VmPlaces *places, const double *a, int order, const VmFormants *formants,
                        int rate_hz);

/* Fills every place of what was found, so that the way from `last` is short. The first
 * VM_N_FORMANTS pairs then rise, and so do the others. */
void vm_places_follow(VmPlaces *places, const VmPlaces *last, int rate_hz);

/* By how much the filter multiplies the power at `angle`, in radians a sample. */
double vm_places_get_power(const VmPlaces *places, double angle);
