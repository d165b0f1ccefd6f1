#include "core/dsp/warped.h"

#include "core/dsp/lpc.h"

#include <math.h>
#include <string.h>

/* As in burg.c. */
#define ENERGY_FLOOR 1e-9
#define SETTLING_SECTIONS 4
/* The lattice's coefficients move in this many steps a hop: at least every 0.1 ms. */
#define STEPS_PER_HOP 16

double vm_warp_for_rate(int rate_hz)
{
    return 1.0211 * sqrt(2 / G_PI * atan(0.076 * rate_hz / 1000)) - 0.19877;
}

int vm_warped_count_history(int order, double warp)
{
    return (int)ceil((order + SETTLING_SECTIONS) * (1 + warp) / (1 - warp));
}

static void pass_through_allpass(double *signal, int n, double warp, double leak)
{
    double last_in = 0;
    double last_out = 0;
    for (int i = 0; i < n; i++) {
        last_out = (leak * last_in - warp * signal[i]) + warp * leak * last_out;
        last_in = signal[i];
        signal[i] = last_out;
    }
}

static double dot(const double *a, const double *b, int n)
{
    double sums[2] = {n % 2 ? a[n - 1] * b[n - 1] : 0, 0};
    for (int i = 0; i + 1 < n; i += 2) {
        sums[0] += a[i] * b[i];
        sums[1] += a[i + 1] * b[i + 1];
    }
    return sums[0] + sums[1];
}

double vm_warped_burg(const float *samples, int n, int order, double warp, double leak,
                      float *reflection)
{
    const int n_history = vm_warped_count_history(order, warp);
    const int n_all = n_history + n;
    g_autofree double *f = g_new0(double, 2 * (gsize)n_all);
    double *b = f + n_all;
    for (int i = 0; i < n_all; i++)
        f[i] = b[i] = samples[i];

    const double *f_fitted = f + n_history;
    const double *b_fitted = b + n_history;
    const double floor = 2 * ENERGY_FLOOR * dot(f, f, n_all) + G_MINFLOAT;
    for (int m = 0; m < order; m++) {
        pass_through_allpass(b, n_all, warp, leak);
        const double energy = dot(f_fitted, f_fitted, n) + dot(b_fitted, b_fitted, n);
        const double k = reflection[m] =
            vm_lpc_bound(-2 * dot(f_fitted, b_fitted, n) / (energy + floor));
        for (int i = 0; i < n_all; i++) {
            const double forward = f[i];
            f[i] += k * b[i];
            b[i] += k * forward;
        }
    }
    return dot(f_fitted, f_fitted, n) / n;
}

void vm_warped_bend_circle(VmCircle *circle, double warp, double leak)
{
    for (int i = 0; i < circle->n; i++) {
        const double re = leak * circle->cos[i];
        const double im = leak * circle->sin[i];
        const double scale = 1 / (1 - 2 * warp * re + warp * warp * leak * leak);
        circle->cos[i] = scale * ((1 + warp * warp) * re - warp * (1 + leak * leak));
        circle->sin[i] = scale * (1 - warp * warp) * im;
    }
}

double complex vm_warped_gain(const float *reflection, int order, double warp, double leak,
                              double frequency)
{
    const double complex delay = leak * cexp(-2 * G_PI * I * frequency);
    const double complex allpass = (delay - warp) / (1 - warp * delay);
    double complex f = 1;
    double complex b = 1;
    for (int m = 0; m < order; m++) {
        const double complex delayed = allpass * b;
        b = delayed + reflection[m] * f;
        f += reflection[m] * delayed;
    }
    return vm_lpc_residual_ratio(reflection, order) * sqrt(1 - warp * warp) /
           ((1 - warp * delay) * f);
}

/* A normalised lattice is a chain of rotations, and so is each all-pass here. Together they store
 * no more energy than they are given, however the coefficients move.
 *
 * An all-pass lets −λ of its input straight through, which closes a loop with no delay in it round
 * each stage. The loops are solved from the bottom up: what enters all-pass m is
 * echo[m] × the forward signal there + a part that the states alone decide. */
typedef struct {
    int order;
    double warp;
    double coupling; /* √(1 − λ²) */
    double leak;
    double sine[VM_MAX_WARPED_ORDER]; /* k, and √(1 − k²) */
    double cosine[VM_MAX_WARPED_ORDER];
    double echo[VM_MAX_WARPED_ORDER];
    double loop_sine[VM_MAX_WARPED_ORDER]; /* the same two, times the gain of the stage's loop */
    double loop_cosine[VM_MAX_WARPED_ORDER];
    double state[VM_MAX_WARPED_ORDER];
    double known_in[VM_MAX_WARPED_ORDER]; /* scratch: the states' part in each all-pass's input */
    double known_out[VM_MAX_WARPED_ORDER];
} Ladder;

typedef double (*SampleFunc)(Ladder *ladder, double sample);

static void start_ladder(Ladder *ladder, int order, double warp, double leak)
{
    g_assert(order > 0 && order <= VM_MAX_WARPED_ORDER);
    *ladder =
        (Ladder){.order = order, .warp = warp, .coupling = sqrt(1 - warp * warp), .leak = leak};
}

static void tune(Ladder *ladder, const float *from, const float *to, double along)
{
    double echo = 1;
    for (int m = 0; m < ladder->order; m++) {
        const double k = from[m] + along * (to[m] - from[m]);
        const double loop_gain = 1 / (1 - k * ladder->warp * echo);
        ladder->sine[m] = k;
        ladder->cosine[m] = sqrt(1 - k * k);
        ladder->echo[m] = echo;
        ladder->loop_sine[m] = loop_gain * k;
        ladder->loop_cosine[m] = loop_gain * ladder->cosine[m];
        echo = loop_gain * (k - ladder->warp * echo);
    }
}

/* The output is the first all-pass's new state, which is what applies W(z). */
static double synthesise_sample(Ladder *ladder, double sample)
{
    double *known_in = ladder->known_in;
    double *known_out = ladder->known_out;
    double known = 0;
    for (int m = 0; m < ladder->order; m++) {
        known_in[m] = known;
        known_out[m] = ladder->coupling * ladder->state[m] - ladder->warp * known;
        known = ladder->loop_cosine[m] * known_out[m];
    }
    double forward = sample;
    double state = 0;
    for (int m = ladder->order - 1; m >= 0; m--) {
        forward = ladder->loop_cosine[m] * forward - ladder->loop_sine[m] * known_out[m];
        state = ladder->warp * ladder->state[m] +
                ladder->coupling * (ladder->echo[m] * forward + known_in[m]);
        ladder->state[m] = ladder->leak * state;
    }
    return state;
}

static double invert_sample(Ladder *ladder, double sample)
{
    double forward = (sample - ladder->warp * ladder->state[0]) / ladder->coupling;
    double backward = forward;
    for (int m = 0; m < ladder->order; m++) {
        const double state = ladder->state[m];
        const double delayed = ladder->coupling * state - ladder->warp * backward;
        ladder->state[m] = ladder->leak * (ladder->warp * state + ladder->coupling * backward);
        forward = (forward + ladder->sine[m] * delayed) / ladder->cosine[m];
        backward = ladder->sine[m] * forward + ladder->cosine[m] * delayed;
    }
    return forward;
}

static inline void run(SampleFunc take, const VmLattice *lattice, int first_hop, int n_hops,
                       const float *in, float *out)
{
    Ladder ladder;
    start_ladder(&ladder, lattice->order, lattice->warp, lattice->leak);
    const int hop = lattice->hop;
    const int step = MAX(hop / STEPS_PER_HOP, 1);
    gboolean at_rest = TRUE;
    for (int i = 0; i < n_hops * hop; i += step) {
        for (int j = i; at_rest && j < i + step; j++)
            at_rest = in[j] == 0;
        const int knot = first_hop + i / hop;
        if (!at_rest)
            tune(&ladder, vm_lattice_knot(lattice, knot), vm_lattice_knot(lattice, knot + 1),
                 (double)(i % hop) / hop);
        for (int j = i; j < i + step; j++)
            out[j] = at_rest ? 0 : (float)take(&ladder, in[j]);
    }
}

void vm_warped_synthesise(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs)
{
    for (int i = 0; i < n_runs; i++)
        run(synthesise_sample, lattice, runs[i].first_hop, runs[i].n_hops, runs[i].in, runs[i].out);
}

void vm_warped_invert(const VmLattice *lattice, const VmLatticeRun *runs, int n_runs)
{
    for (int i = 0; i < n_runs; i++)
        run(invert_sample, lattice, runs[i].first_hop, runs[i].n_hops, runs[i].in, runs[i].out);
}

void vm_warped_ring(const float *reflection, int order, double warp, double leak, int n,
                    double *response)
{
    Ladder ladder;
    start_ladder(&ladder, order, warp, leak);
    tune(&ladder, reflection, reflection, 0);
    for (int i = 0; i < n; i++)
        response[i] = synthesise_sample(&ladder, i == 0);
}

/* The signal goes backwards into a chain of all-passes, whose states at the end are the terms. */
void vm_warped_expand(const double *signal, int n, double warp, double *terms, int n_terms)
{
    const double coupling = sqrt(1 - warp * warp);
    memset(terms, 0, n_terms * sizeof *terms);
    for (int i = n - 1; i >= 0; i--) {
        double passing = signal[i];
        for (int m = 0; m < n_terms; m++) {
            const double state = terms[m];
            terms[m] = warp * state + coupling * passing;
            passing = coupling * state - warp * passing;
        }
    }
}
