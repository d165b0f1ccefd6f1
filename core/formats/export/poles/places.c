#include "core/formats/export/poles/places.h"

#include "core/dsp/polynomial.h"
#include "core/formats/export/poles/pin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Not 0, by which Csound would divide. */
#define IDLE_RADIUS 1e-4
/* Csound takes a pole within 1e-5 of π for a real one, and inverts a radius above 0.999999. */
#define LEAST_ANGLE 1e-4
#define MAX_RADIUS 0.99999
/* The formants of a plain tube lie at odd multiples of this. */
#define NEUTRAL_F1_HZ 500.0
/* For a formant that the recording's band cannot hold. */
#define MISSING_BANDWIDTH_HZ 1000.0
/* The slope of a voiced spectrum. Left free, it is a low pair in one frame and a real pole in the
 * next, and halfway between them the bass all but vanishes. */
#define SOURCE_HZ 120.0
#define SOURCE_BANDWIDTH_HZ 550.0
#define N_PINNED (VM_N_FORMANTS + 1)

static double complex make_pair(double radius, double angle)
{
    return CLAMP(radius, IDLE_RADIUS, MAX_RADIUS) *
           cexp(I * CLAMP(angle, LEAST_ANGLE, G_PI - LEAST_ANGLE));
}

static double complex make_resonance(double hz, double bandwidth_hz, int rate_hz)
{
    return make_pair(exp(-G_PI * bandwidth_hz / rate_hz), 2 * G_PI * hz / rate_hz);
}

static int lowest_first(const void *a, const void *b)
{
    const double rise = carg(*(const double complex *)a) - carg(*(const double complex *)b);
    return (rise > 0) - (rise < 0);
}

static int greatest_first(const void *a, const void *b)
{
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

static double find_neutral_angle(int index, int rate_hz)
{
    return 2 * G_PI * (2 * index + 1) * NEUTRAL_F1_HZ / rate_hz;
}

void vm_places_start(VmPlaces *places, int order, int rate_hz)
{
    *places = (VmPlaces){.n_pairs = order / 2, .reals = {IDLE_RADIUS, IDLE_RADIUS}};
    for (int i = 0; i < places->n_pairs; i++)
        places->pairs[i] = make_pair(0, find_neutral_angle(i, rate_hz));
}

/* A missing formant goes halfway from the one below to the top, and so keeps the numbering. */
static void find_pinned_poles(const VmFormants *formants, int rate_hz, double complex *poles)
{
    double hz = 0;
    for (int i = 0; i < VM_N_FORMANTS; i++) {
        const gboolean found = formants->hz[i] > 0;
        const double bandwidth_hz = found ? formants->bandwidth_hz[i] : MISSING_BANDWIDTH_HZ;
        hz = found ? formants->hz[i] : (hz + rate_hz / 2.0) / 2;
        poles[i] = make_resonance(hz, bandwidth_hz, rate_hz);
    }
    poles[VM_N_FORMANTS] = make_resonance(SOURCE_HZ, SOURCE_BANDWIDTH_HZ, rate_hz);
}

/* While there are too many, the two that lie closest become a pair. */
static void place_reals(VmPlaces *places, double *reals, int n)
{
    qsort(reals, n, sizeof *reals, greatest_first);
    for (; n > VM_PLACES_N_REALS; n -= 2) {
        int at = 0;
        for (int i = 1; i + 1 < n; i++)
            at = reals[i] - reals[i + 1] < reals[at] - reals[at + 1] ? i : at;
        const double mean = (reals[at] + reals[at + 1]) / 2;
        places->pairs[places->n_pairs++] = make_pair(fabs(mean), mean < 0 ? G_PI : 0);
        memmove(reals + at, reals + at + 2, (n - at - 2) * sizeof *reals);
    }
    for (int i = 0; i < VM_PLACES_N_REALS; i++)
        places->reals[i] = i < n && fabs(reals[i]) > IDLE_RADIUS
                               ? CLAMP(reals[i], -MAX_RADIUS, MAX_RADIUS)
                               : IDLE_RADIUS;
}

static gboolean factor(VmPlaces *places, const double *a, int order)
{
    VmRootPair roots[VM_PLACES_MAX_ORDER / 2];
    float reflection[VM_PLACES_MAX_ORDER];
    if (!vm_polynomial_to_reflection(a, order, reflection) ||
        !vm_polynomial_find_roots(a, order, roots))
        return FALSE;
    double reals[VM_PLACES_MAX_ORDER];
    int n_reals = 0;
    places->n_pairs = 0;
    for (const VmRootPair *root = roots; root < roots + order / 2; root++) {
        if (cimag(root->first) > 0) {
            places->pairs[places->n_pairs++] = make_pair(cabs(root->first), carg(root->first));
        } else {
            reals[n_reals++] = creal(root->first);
            reals[n_reals++] = creal(root->second);
        }
    }
    place_reals(places, reals, n_reals);
    return TRUE;
}

/* Moves to the front the pairs that lie nearest to wanted[VM_N_FORMANTS]. */
static void bring_forward(VmPlaces *places, const double complex *wanted)
{
    double complex *pairs = places->pairs;
    for (int i = 0; i < VM_N_FORMANTS; i++) {
        int nearest = i;
        for (int j = i + 1; j < places->n_pairs; j++)
            nearest = cabs(pairs[j] - wanted[i]) < cabs(pairs[nearest] - wanted[i]) ? j : nearest;
        const double complex displaced = pairs[i];
        pairs[i] = pairs[nearest];
        pairs[nearest] = displaced;
    }
}

gboolean vm_places_find(VmPlaces *places, const double *a, int order, const VmFormants *formants,
                        int rate_hz)
{
    float reflection[VM_PLACES_MAX_ORDER];
    places->has_formants = formants->hz[0] > 0 && vm_polynomial_to_reflection(a, order, reflection);
    if (places->has_formants) {
        double complex poles[N_PINNED];
        double pinned[VM_PLACES_MAX_ORDER + 1];
        find_pinned_poles(formants, rate_hz, poles);
        vm_pin_poles(reflection, order, poles, N_PINNED, pinned);
        places->has_formants = factor(places, pinned, order);
        if (places->has_formants)
            bring_forward(places, poles);
    }
    return places->has_formants || factor(places, a, order);
}

static double squared_distance(double complex a, double complex b)
{
    return creal((a - b) * conj(a - b));
}

/* Makes pairs[n − 1] as long as last[n], by an idle pair where the others then move least. */
static void insert_idle(double complex *pairs, const double complex *last, int n)
{
    int best = 0;
    double cost = 0;
    double least = 0;
    for (int at = 1; at < n; at++) {
        cost += squared_distance(pairs[at - 1], last[at - 1]) + squared_distance(0, last[at]) -
                squared_distance(pairs[at - 1], last[at]) - squared_distance(0, last[at - 1]);
        if (cost < least) {
            least = cost;
            best = at;
        }
    }
    const double below = best > 0 ? carg(pairs[best - 1]) : 0;
    const double above = best < n - 1 ? carg(pairs[best]) : G_PI;
    memmove(pairs + best + 1, pairs + best, (n - 1 - best) * sizeof *pairs);
    pairs[best] = make_pair(0, CLAMP(carg(last[best]), below, above));
}

void vm_places_follow(VmPlaces *places, const VmPlaces *last, int rate_hz)
{
    if (!places->has_formants) {
        /* Left to follow the last frame alone, these would wander off during a pause. */
        double complex wanted[VM_N_FORMANTS];
        for (int i = 0; i < VM_N_FORMANTS; i++)
            wanted[i] = make_pair(1, (carg(last->pairs[i]) + find_neutral_angle(i, rate_hz)) / 2);
        bring_forward(places, wanted);
    }
    double complex *others = places->pairs + VM_N_FORMANTS;
    qsort(places->pairs, VM_N_FORMANTS, sizeof *places->pairs, lowest_first);
    qsort(others, places->n_pairs - VM_N_FORMANTS, sizeof *others, lowest_first);
    if (places->n_pairs < last->n_pairs)
        insert_idle(others, last->pairs + VM_N_FORMANTS, last->n_pairs - VM_N_FORMANTS);
    places->n_pairs = last->n_pairs;
}

double vm_places_get_power(const VmPlaces *places, double angle)
{
    const double complex z = cexp(I * angle);
    double product = 1;
    for (int i = 0; i < places->n_pairs; i++)
        product *=
            squared_distance(z, places->pairs[i]) * squared_distance(z, conj(places->pairs[i]));
    for (int i = 0; i < VM_PLACES_N_REALS; i++)
        product *= squared_distance(z, places->reals[i]);
    return 1 / product;
}
