#include "core/dsp/response.h"

#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"

#include <math.h>
#include <string.h>

/* Points are taken this many at a time: enough to fill the pipeline of a vector unit. */
#define GROUP 16

/* The bodies below are plain loops over a group, compiled once as they are and once for AVX2. */
#define SHARED_BODY static inline __attribute__((always_inline)) void

VM_WIDE_LOOPS VmCircle *vm_circle_new(double step_rad, int n)
{
    const int n_padded = (n + GROUP - 1) / GROUP * GROUP;
    VmCircle *circle = g_malloc(sizeof *circle + 2 * sizeof(double) * n_padded);
    circle->n = n;
    circle->cos = (double *)(circle + 1);
    circle->sin = circle->cos + n_padded;

    /* The points so far, turned, give as many again. */
    double *c = circle->cos;
    double *s = circle->sin;
    double turn_cos = cos(step_rad);
    double turn_sin = sin(step_rad);
    c[0] = 1;
    s[0] = 0;
    for (int n_done = 1; n_done < n_padded; n_done *= 2) {
        for (int i = 0; i < MIN(n_done, n_padded - n_done); i++) {
            c[n_done + i] = c[i] * turn_cos - s[i] * turn_sin;
            s[n_done + i] = s[i] * turn_cos + c[i] * turn_sin;
        }
        const double doubled_sin = 2 * turn_sin * turn_cos;
        turn_cos = turn_cos * turn_cos - turn_sin * turn_sin;
        turn_sin = doubled_sin;
    }
    return circle;
}

void vm_circle_free(VmCircle *circle)
{
    g_free(circle);
}

SHARED_BODY respond(const float *reflection, int order, double leak, const VmCircle *circle,
                    float *power)
{
    const float ratio = (float)vm_lpc_residual_ratio(reflection, order);
    for (int first = 0; first < circle->n; first += GROUP) {
        float delay[2][GROUP];
        float f[2][GROUP];
        float b[2][GROUP];
        for (int i = 0; i < GROUP; i++) {
            delay[0][i] = (float)(leak * circle->cos[first + i]);
            delay[1][i] = (float)(leak * circle->sin[first + i]);
            f[0][i] = b[0][i] = 1;
            f[1][i] = b[1][i] = 0;
        }
        for (int m = 0; m < order; m++) {
            const float k = reflection[m];
            for (int i = 0; i < GROUP; i++) {
                const float re = b[0][i] * delay[0][i] - b[1][i] * delay[1][i];
                const float im = b[0][i] * delay[1][i] + b[1][i] * delay[0][i];
                b[0][i] = re + k * f[0][i];
                b[1][i] = im + k * f[1][i];
                f[0][i] += k * re;
                f[1][i] += k * im;
            }
        }
        float gains[GROUP];
        for (int i = 0; i < GROUP; i++)
            gains[i] = ratio * ratio / (f[0][i] * f[0][i] + f[1][i] * f[1][i] + G_MINFLOAT);
        memcpy(power + first, gains, MIN(GROUP, circle->n - first) * sizeof *power);
    }
}

SHARED_BODY sum_cosines(const float *weights, const VmCircle *circle, int order,
                        double *autocorrelation)
{
    double sums[VM_MAX_ORDER + 1][GROUP / 4];
    memset(sums, 0, (order + 1) * sizeof *sums);
    for (int first = 0; first < circle->n; first += GROUP) {
        double twice_cos[GROUP];
        double term[GROUP];
        double before[GROUP];
        for (int i = 0; i < GROUP; i++) {
            twice_cos[i] = 2 * circle->cos[first + i];
            term[i] = first + i < circle->n ? weights[first + i] : 0;
            before[i] = term[i] * circle->cos[first + i];
        }
        for (int lag = 0; lag <= order; lag++) {
            for (int i = 0; i < GROUP / 4; i++)
                sums[lag][i] += (term[i] + term[i + 4]) + (term[i + 8] + term[i + 12]);
            for (int i = 0; i < GROUP; i++) {
                const double next = twice_cos[i] * term[i] - before[i];
                before[i] = term[i];
                term[i] = next;
            }
        }
    }
    for (int lag = 0; lag <= order; lag++)
        autocorrelation[lag] = (sums[lag][0] + sums[lag][1]) + (sums[lag][2] + sums[lag][3]);
}

void vm_response_plain(const float *reflection, int order, double leak, const VmCircle *circle,
                       float *power)
{
    respond(reflection, order, leak, circle, power);
}

void vm_cosine_sums_plain(const float *weights, const VmCircle *circle, int order,
                          double *autocorrelation)
{
    sum_cosines(weights, circle, order, autocorrelation);
}

#if VM_HAVE_AVX2
VM_AVX2 static void vm_response_avx2(const float *reflection, int order, double leak,
                                     const VmCircle *circle, float *power)
{
    respond(reflection, order, leak, circle, power);
}

VM_AVX2 static void vm_cosine_sums_avx2(const float *weights, const VmCircle *circle, int order,
                                        double *autocorrelation)
{
    sum_cosines(weights, circle, order, autocorrelation);
}
#endif

void vm_response(const float *reflection, int order, double leak, const VmCircle *circle,
                 float *power)
{
    VM_KERNEL(vm_response)(reflection, order, leak, circle, power);
}

void vm_cosine_sums(const float *weights, const VmCircle *circle, int order,
                    double *autocorrelation)
{
    VM_KERNEL(vm_cosine_sums)(weights, circle, order, autocorrelation);
}

double vm_response_phase(const float *reflection, int order, double leak, double angle_rad)
{
    const float complex delay = (float)leak * cexpf(-I * (float)angle_rad);
    float complex f = 1;
    float complex b = 1;
    for (int m = 0; m < order; m++) {
        const float complex delayed = vm_multiply(b, delay);
        b = delayed + reflection[m] * f;
        f += reflection[m] * delayed;
    }
    return -cargf(f);
}

void vm_response_fit(const float *power, const VmCircle *circle, int order, float *reflection)
{
    g_assert(order >= 0 && order <= VM_MAX_ORDER);
    /* White noise this far under the signal keeps the fit well conditioned. */
    const double noise_share = 1e-8;
    double r[VM_MAX_ORDER + 1];
    vm_cosine_sums(power, circle, order, r);
    /* The point at 0 stands for half as much of the axis as the others. */
    for (int lag = 0; lag <= order; lag++)
        r[lag] -= 0.5 * power[0];
    r[0] *= 1 + noise_share;
    vm_lpc_from_autocorrelation(r, order, reflection);
}
