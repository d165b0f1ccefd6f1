#include "core/dsp/lpc.h"

#include "core/dsp/kernels.h"

#include <math.h>
#include <string.h>

void vm_lpc_step_up(double *a, int m, double k)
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
        vm_lpc_step_up(a, m, reflection[m - 1]);
}

VM_WIDE_LOOPS double vm_lpc_from_autocorrelation(const double *autocorrelation, int order,
                                                 float *reflection)
{
    /* The correlations of the forward and backward errors with the signal. */
    double forward[VM_MAX_ORDER + 1];
    double backward[VM_MAX_ORDER + 1];
    memcpy(forward, autocorrelation, (order + 1) * sizeof *forward);
    memcpy(backward, autocorrelation, (order + 1) * sizeof *backward);
    for (int m = 1; m <= order; m++) {
        /* The recursion needs k exactly: rounding it would swamp a weak residual. */
        const double k = fabs(forward[m]) < backward[0] ? -forward[m] / backward[0] : 0;
        reflection[m - 1] = vm_lpc_bound(k);
        for (int i = 0; i <= order - m; i++) {
            const double ahead = forward[m + i];
            forward[m + i] = ahead + k * backward[i];
            backward[i] += k * ahead;
        }
    }
    return backward[0];
}

double vm_lpc_residual_ratio(const float *reflection, int order)
{
    double ratio = 1;
    for (int m = 0; m < order; m++)
        ratio *= 1 - (double)reflection[m] * reflection[m];
    return sqrt(ratio);
}
