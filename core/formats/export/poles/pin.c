/* The lattice's backward errors, each delayed by a sample and scaled to a power of 1, are
 * uncorrelated with each other and with the residual. So adding them to A(z) with some weights adds
 * the sum of the weights' squares to the error, and the best weights are the shortest vector that
 * makes A(z) zero at each pole. Dividing the poles out and fitting the rest would come to the same,
 * but at high rates that rest is too steep for double precision. */
#include "core/formats/export/poles/pin.h"

#include "core/dsp/lpc.h"

#include <math.h>

/* A condition of which the earlier ones leave less than this share is met with them. */
#define LEAST_NEW_SHARE 1e-9

/* The sum of terms[m] × weight m must be `sum`. */
typedef struct {
    double terms[VM_MAX_ORDER];
    double sum;
} Condition;

static void find_scales(const float *reflection, int order, double *scales)
{
    double power = 1;
    for (int m = 0; m < order; m++) {
        scales[m] = 1 / sqrt(power);
        power *= 1 - (double)reflection[m] * reflection[m];
    }
}

/* Fills conditions[2], for the real and the imaginary part. */
static void state_conditions(const float *reflection, const double *scales, int order,
                             double complex pole, Condition *conditions)
{
    const double complex delay = 1 / pole;
    double complex forward = 1;
    double complex backward = 1;
    for (int m = 0; m < order; m++) {
        const double complex delayed = delay * backward;
        conditions[0].terms[m] = scales[m] * creal(delayed);
        conditions[1].terms[m] = scales[m] * cimag(delayed);
        backward = delayed + reflection[m] * forward;
        forward += reflection[m] * delayed;
    }
    conditions[0].sum = -creal(forward);
    conditions[1].sum = -cimag(forward);
}

static double dot(const Condition *a, const Condition *b, int order)
{
    double sum = 0;
    for (int m = 0; m < order; m++)
        sum += a->terms[m] * b->terms[m];
    return sum;
}

/* Gram and Schmidt's method. The shortest solution is then the conditions, each times its sum. */
static void make_orthonormal(Condition *conditions, int n, int order)
{
    for (Condition *next = conditions; next < conditions + n; next++) {
        const double whole = sqrt(dot(next, next, order));
        for (const Condition *done = conditions; done < next; done++) {
            const double shared = dot(next, done, order);
            for (int m = 0; m < order; m++)
                next->terms[m] -= shared * done->terms[m];
            next->sum -= shared * done->sum;
        }
        const double left = sqrt(dot(next, next, order));
        const double scale = left > LEAST_NEW_SHARE * whole ? 1 / left : 0;
        for (int m = 0; m < order; m++)
            next->terms[m] *= scale;
        next->sum *= scale;
    }
}

void vm_pin_poles(const float *reflection, int order, const double complex *poles, int n_poles,
                  double *a)
{
    g_autofree Condition *conditions = g_new0(Condition, 2L * n_poles);
    double scales[VM_MAX_ORDER];
    find_scales(reflection, order, scales);
    for (int i = 0; i < n_poles; i++)
        state_conditions(reflection, scales, order, poles[i], conditions + 2L * i);
    make_orthonormal(conditions, 2 * n_poles, order);

    double stage[VM_MAX_ORDER + 1] = {1};
    vm_lpc_to_direct(reflection, order, a);
    for (int m = 0; m < order; m++) {
        double weight = 0;
        for (int i = 0; i < 2 * n_poles; i++)
            weight += conditions[i].sum * conditions[i].terms[m];
        for (int i = 0; i <= m; i++)
            a[i + 1] += weight * scales[m] * stage[m - i];
        vm_lpc_step_up(stage, m + 1, reflection[m]);
    }
}
