/* A lattice filter whose reflection coefficients move in straight lines from knot to knot.
 *
 * An ordinary lattice can burst when its coefficients move quickly. This one rescales its state as
 * they move, which makes it equal to a normalised lattice (Gray and Markel 1975): it stores no more
 * energy than it was given, and white noise comes out at the level at which it went in. So the
 * input is the residual divided by vm_lpc_residual_ratio(). */
#pragma once

#include <glib.h>

typedef struct {
    int order;
    int width; /* the order, rounded up to whole vectors; the rest of each row is zero */
    int hop;   /* samples from knot to knot: a power of two */
    int n_hops;
    float *reflection; /* [n_hops + 1][width], for the caller to fill */
    float *growth;     /* [n_hops][width]: what each state is multiplied by on each sample */
    float *gain;       /* [n_hops]: on the input, at the start of the hop */
    float *gain_growth;
    double leak;
    double warp; /* for the caller to set, if it runs the lattice through warped.h */
} VmLattice;

VmLattice *vm_lattice_new(int order, int hop, int n_hops);
void vm_lattice_free(VmLattice *lattice);

static inline float *vm_lattice_knot(const VmLattice *lattice, int knot)
{
    return lattice->reflection + (gsize)knot * lattice->width;
}

/* Call once the knots are filled. `leak`, 1 or just under, scales the radius of every pole. */
void vm_lattice_prepare(VmLattice *lattice, double leak);

/* One stretch to be filtered from rest. `in` and `out` start at its first hop. */
typedef struct {
    int first_hop;
    int n_hops;
    const float *in;
    float *out;
} VmLatticeRun;

/* A run comes out the same whatever others it is given with. */
typedef void (*VmLatticeFunc)(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs);

/* 1/A(z). */
void vm_lattice_synthesise(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs);
void vm_lattice_synthesise_plain(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs);

/* A(z), which undoes it. */
void vm_lattice_invert(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmLattice, vm_lattice_free)
