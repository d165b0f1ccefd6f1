#include "core/voice/formants/all-pole.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"

#include <math.h>
#include <string.h>

#define N_TERMS (VM_ALL_POLE_MAX_ORDER + 1)
#define N_STEPS 8
/* Steps of more than a half may overshoot, but a little more gets there sooner. */
#define STEP 0.6
/* Keeps the equations solvable when there are fewer points than poles. */
#define WHITE_SHARE 1e-9
#define TINY 1e-12F

typedef struct {
    const VmSpectrumPoints *points;
    int order;
    float cosines[N_TERMS][VM_ALL_POLE_MAX_POINTS]; /* of each multiple of each angle */
    float sines[N_TERMS][VM_ALL_POLE_MAX_POINTS];
    double autocorrelation[N_TERMS];
    /* The predictor of each order and its error, which together invert the autocorrelation. */
    double predictors[N_TERMS][N_TERMS];
    double errors[N_TERMS];
    /* The conjugate of A at each point. */
    float re[VM_ALL_POLE_MAX_POINTS];
    float im[VM_ALL_POLE_MAX_POINTS];
} Fit;

static void tabulate(Fit *fit)
{
    const VmSpectrumPoints *points = fit->points;
    memset(fit->autocorrelation, 0, sizeof fit->autocorrelation);
    for (int i = 0; i < points->n; i++) {
        const double turn_re = cos(points->angle[i]);
        const double turn_im = sin(points->angle[i]);
        const double power = points->weight[i] * points->power[i];
        double re = 1;
        double im = 0;
        for (int lag = 0; lag <= fit->order; lag++) {
            fit->cosines[lag][i] = (float)re;
            fit->sines[lag][i] = (float)im;
            fit->autocorrelation[lag] += power * re;
            const double next_re = re * turn_re - im * turn_im;
            im = re * turn_im + im * turn_re;
            re = next_re;
        }
    }
}

/* Levinson's recursion, keeping every order. */
static void predict(Fit *fit)
{
    double a[N_TERMS] = {1};
    fit->predictors[0][0] = 1;
    fit->errors[0] = fit->autocorrelation[0] * (1 + WHITE_SHARE);
    for (int m = 1; m <= fit->order; m++) {
        double sum = 0;
        for (int i = 0; i < m; i++)
            sum += a[i] * fit->autocorrelation[m - i];
        const double k = CLAMP(-sum / fit->errors[m - 1], -VM_MAX_REFLECTION, VM_MAX_REFLECTION);
        vm_lpc_step_up(a, m, k);
        memcpy(fit->predictors[m], a, sizeof a);
        fit->errors[m] = fit->errors[m - 1] * (1 - k * k);
    }
}

VM_WIDE_LOOPS static void respond(Fit *fit, const double *a)
{
    const int n = fit->points->n;
    memset(fit->re, 0, n * sizeof *fit->re);
    memset(fit->im, 0, n * sizeof *fit->im);
    for (int lag = 0; lag <= fit->order; lag++) {
        const float term = (float)a[lag];
        for (int i = 0; i < n; i++) {
            fit->re[i] += term * fit->cosines[lag][i];
            fit->im[i] += term * fit->sines[lag][i];
        }
    }
}

/* Which way the distance falls, for each coefficient. Uses up the response. */
VM_WIDE_LOOPS static void find_slope(Fit *fit, double *slope)
{
    const VmSpectrumPoints *points = fit->points;
    const int n = points->n;
    float excess[VM_ALL_POLE_MAX_POINTS];
    for (int i = 0; i < n; i++) {
        const float model = 1 / (fit->re[i] * fit->re[i] + fit->im[i] * fit->im[i] + TINY);
        excess[i] = points->weight[i] * (model - points->power[i]);
    }
    for (int i = 0; i < n; i++) {
        fit->re[i] *= excess[i];
        fit->im[i] *= excess[i];
    }
    for (int lag = 0; lag <= fit->order; lag++)
        slope[lag] = vm_dot(fit->re, fit->cosines[lag], n) + vm_dot(fit->im, fit->sines[lag], n);
}

/* Adds to a[] a step of the slope, divided by the matrix of the autocorrelation. */
static void descend(const Fit *fit, const double *slope, double *a)
{
    for (int m = 0; m <= fit->order; m++) {
        const double *predictor = fit->predictors[m];
        double along = 0;
        for (int i = 0; i <= m; i++)
            along += predictor[m - i] * slope[i];
        along *= STEP / fit->errors[m];
        for (int i = 0; i <= m; i++)
            a[i] += along * predictor[m - i];
    }
}

static double sum_distances(const Fit *fit)
{
    const VmSpectrumPoints *points = fit->points;
    double sum = 0;
    for (int i = 0; i < points->n; i++) {
        const float ratio =
            points->power[i] * (fit->re[i] * fit->re[i] + fit->im[i] * fit->im[i] + TINY);
        sum += points->weight[i] * (ratio - logf(ratio) - 1);
    }
    return sum;
}

double vm_all_pole_fit(const VmSpectrumPoints *points, int order, double *a)
{
    Fit fit;
    fit.points = points;
    fit.order = order;
    tabulate(&fit);
    predict(&fit);
    const double total_weight = vm_sum(points->weight, points->n);
    for (int i = 0; i <= order; i++)
        a[i] = fit.predictors[order][i] * sqrt(total_weight / fit.errors[order]);
    for (int step = 0; step < N_STEPS; step++) {
        double slope[N_TERMS];
        respond(&fit, a);
        find_slope(&fit, slope);
        descend(&fit, slope, a);
    }
    respond(&fit, a);
    return sum_distances(&fit) / total_weight;
}
