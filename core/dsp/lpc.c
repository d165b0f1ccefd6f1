#include "core/dsp/lpc.h"

#include <math.h>

/* Raises a[] from order m − 1 to order m. */
static void step_up(double *a, int m, double k)
{
    a[m] = 0;
    for (int low = 0, high = m; low <= high; low++, high--) {
        const double a_low = a[low];
        const double a_high = a[high];
        a[low] = a_low + k * a_high;
        a[high] = a_high + k * a_low;
    }
}

void vm_lpc_to_direct(const float *reflection, int order, double *a)
{
    a[0] = 1;
    for (int m = 1; m <= order; m++)
        step_up(a, m, reflection[m - 1]);
}

double vm_lpc_from_autocorrelation(const double *autocorrelation, int order, float *reflection,
                                   double *a)
{
    double power = autocorrelation[0];
    a[0] = 1;
    for (int m = 1; m <= order; m++) {
        double sums[2] = {m % 2 ? a[m - 1] * autocorrelation[1] : 0, 0};
        for (int i = 0; i + 1 < m; i += 2) {
            sums[0] += a[i] * autocorrelation[m - i];
            sums[1] += a[i + 1] * autocorrelation[m - i - 1];
        }
        /* The recursion needs k exactly: rounding it would swamp a weak residual. */
        const double ideal = power > 0 ? -(sums[0] + sums[1]) / power : 0;
        const double k = fabs(ideal) < 1 ? ideal : 0;
        reflection[m - 1] = vm_lpc_bound(k);
        step_up(a, m, k);
        power *= 1 - k * k;
    }
    return power;
}

double vm_lpc_residual_ratio(const float *reflection, int order)
{
    double ratio = 1;
    for (int m = 0; m < order; m++)
        ratio *= 1 - (double)reflection[m] * reflection[m];
    return sqrt(ratio);
}
