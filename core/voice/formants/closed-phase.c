/* Least squares, weighted again and again by the errors of the last fit. A sample counts for little
 * if its own error is large, for it is then part of a pulse. It counts for much if large errors
 * came just before it, for the glottis is then closed. So the pulses need not be known. */
#include "core/voice/formants/closed-phase.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

#include <float.h>
#include <string.h>

#define N_TERMS (VM_CLOSED_PHASE_MAX_ORDER + 1)
/* Errors below this share of the mean count as none. */
#define SMALL_ERROR 0.005
/* The weight of samples at which the glottis seems open. */
#define OPEN_WEIGHT 0.05
/* If the errors are spread evenly, as in a breathy voice, no closed phase stands out and weighting
 * would only add scatter. The last fit then leans towards plain prediction: by this much at an
 * evenness of 1, and steeply less below. */
#define PLAIN_WEIGHT 60000
#define PLAIN_EXPONENT 4
/* Keeps the equations solvable for a pure tone. */
#define WHITE_SHARE 1e-11
/* The last poles are kept if they divide the error by this. */
#define N_OPTIONAL_POLES 2
#define WORTHWHILE_GAIN 2
#define N_LANES 8

/* For each refit, the share of a period for which the glottis is taken to be closed. So few samples
 * as the last has could be fitted in many wrong ways, were they chosen by a poor fit. */
static const double CLOSED_SHARES[] = {0.65, 0.52, 0.42};

typedef struct {
    const double *x;
    int n;
    int order;
    float window[VM_CLOSED_PHASE_MAX_SAMPLES];
    double weights[VM_CLOSED_PHASE_MAX_SAMPLES];
    /* The lower half of the weighted covariance, and then its Cholesky factor. Row i is for a lag
     * of i + 1, and row `order` for the predicted sample itself. */
    double matrix[N_TERMS][N_TERMS];
} Fit;

/* Single precision would lose the weak formants of a dull vowel. */
static inline double dot(const double *a, const double *b, int n)
{
    double lanes[N_LANES] = {0};
    for (int i = 0; i < n; i += N_LANES)
        for (int lane = 0; lane < N_LANES; lane++)
            lanes[lane] += a[i + lane] * b[i + lane];
    double sum = 0;
    for (int lane = 0; lane < N_LANES; lane++)
        sum += lanes[lane];
    return sum;
}

static inline const double *lagged(const Fit *fit, int row)
{
    return row == fit->order ? fit->x : fit->x - row - 1;
}

VM_WIDE_LOOPS static void correlate(Fit *fit)
{
    double weighted[VM_CLOSED_PHASE_MAX_SAMPLES] = {0};
    for (int row = 0; row <= fit->order; row++) {
        const double *x = lagged(fit, row);
        for (int i = 0; i < fit->n; i++)
            weighted[i] = fit->weights[i] * x[i];
        for (int column = 0; column <= row; column++)
            fit->matrix[row][column] = dot(weighted, lagged(fit, column), fit->n);
        fit->matrix[row][row] *= 1 + WHITE_SHARE;
    }
}

static gboolean decompose(Fit *fit)
{
    for (int row = 0; row <= fit->order; row++) {
        double *own = fit->matrix[row];
        for (int column = 0; column <= row; column++) {
            double rest = own[column];
            for (int i = 0; i < column; i++)
                rest -= own[i] * fit->matrix[column][i];
            if (column == row && !(rest > 0 && isfinite(rest)))
                return FALSE;
            own[column] = column == row ? sqrt(rest) : rest / fit->matrix[column][column];
        }
    }
    return TRUE;
}

/* The factor serves every order up to the fit's. */
static double error_at(const Fit *fit, int order)
{
    double error = 0;
    for (int i = order; i <= fit->order; i++)
        error += fit->matrix[fit->order][i] * fit->matrix[fit->order][i];
    return error;
}

static void solve(const Fit *fit, int order, double *a)
{
    a[0] = 1;
    for (int row = order - 1; row >= 0; row--) {
        double sum = fit->matrix[fit->order][row];
        for (int i = row + 1; i < order; i++)
            sum += fit->matrix[i][row] * a[i + 1];
        a[row + 1] = -sum / fit->matrix[row][row];
    }
}

/* Fills errors[n] with the squared errors, each spread over its neighbours. */
VM_WIDE_LOOPS static void find_errors(const Fit *fit, const double *a, double *errors)
{
    double padded[VM_CLOSED_PHASE_MAX_SAMPLES + 2] = {0};
    double *residual = padded + 1;
    for (int lag = 0; lag <= fit->order; lag++)
        for (int i = 0; i < fit->n; i++)
            residual[i] += a[lag] * fit->x[i - lag];
    for (int i = 0; i < fit->n; i++)
        residual[i] *= residual[i];
    for (int i = 0; i < fit->n; i++)
        errors[i] = residual[i - 1] + residual[i] + residual[i + 1];
}

/* Returns how even the errors are: their harmonic mean over their mean. */
static double reweigh(Fit *fit, const double *a, int n_closed)
{
    double errors[VM_CLOSED_PHASE_MAX_SAMPLES];
    find_errors(fit, a, errors);
    const double window_area = fit->n / 2.0;
    double sum = DBL_MIN;
    for (int i = 0; i < fit->n; i++)
        sum += fit->window[i] * errors[i];
    const double scale = window_area / sum;

    double recent = 0;
    double inverse_sum = 0;
    for (int i = 0; i < fit->n; i++) {
        errors[i] *= scale;
        recent += errors[i] - (i >= n_closed ? errors[i - n_closed] : 0);
        const double inverse = fit->window[i] / (errors[i] + SMALL_ERROR);
        fit->weights[i] = inverse / (1 + errors[i]) * (recent / n_closed + OPEN_WEIGHT);
        inverse_sum += inverse;
    }
    return window_area / inverse_sum;
}

static void add_plain_weight(Fit *fit, double weight)
{
    for (int i = 0; i < fit->n; i++)
        fit->weights[i] += weight * fit->window[i];
}

int vm_closed_phase_fit(const double *x, int n, double period, int order, double *a)
{
    Fit fit;
    fit.n = n - n % N_LANES;
    fit.x = x + (n - fit.n) / 2;
    fit.order = order;
    vm_taper_fill((VmTaper){0, fit.n / 2.0, fit.n}, fit.window);
    memset(fit.weights, 0, sizeof fit.weights);
    add_plain_weight(&fit, 1);
    const int n_refits = G_N_ELEMENTS(CLOSED_SHARES);
    for (int pass = 0; pass <= n_refits; pass++) {
        if (pass > 0) {
            const double evenness = reweigh(&fit, a, (int)ceil(CLOSED_SHARES[pass - 1] * period));
            if (pass == n_refits)
                add_plain_weight(&fit, PLAIN_WEIGHT * pow(evenness, PLAIN_EXPONENT));
        }
        correlate(&fit);
        if (!decompose(&fit))
            return 0;
        solve(&fit, order, a);
    }
    /* Poles that are not needed tend to split a formant in two. */
    const int fewer = order - N_OPTIONAL_POLES;
    if (error_at(&fit, fewer) > WORTHWHILE_GAIN * error_at(&fit, order))
        return order;
    solve(&fit, fewer, a);
    return fewer;
}
