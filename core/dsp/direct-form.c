#include "core/dsp/direct-form.h"

#include "core/dsp/polynomial.h"

#include <math.h>
#include <string.h>

#define FLOOR_SHARE 1e-5
#define N_MEANS_CHECKED 8
/* A step that is not safe is shortened by this factor, this many times at most. */
#define RETREAT 0.7
#define MAX_RETREATS 16

/* Levinson's recursion run the other way, for a power of 1. */
static void find_autocorrelation(const float *reflection, int order, double *r)
{
    double a[VM_MAX_ORDER + 1] = {1};
    double power = r[0] = 1;
    for (int m = 1; m <= order; m++) {
        const double k = reflection[m - 1];
        r[m] = -k * power;
        for (int i = 1; i < m; i++)
            r[m] -= a[i] * r[m - i];
        vm_lpc_step_up(a, m, k);
        power *= 1 - k * k;
    }
}

void vm_direct_add_floor(float *reflection, int order)
{
    double r[VM_MAX_ORDER + 1];
    find_autocorrelation(reflection, order, r);
    r[0] += FLOOR_SHARE;
    vm_lpc_from_autocorrelation(r, order, reflection);
}

void vm_direct_path_start(VmDirectPath *path, int order, gboolean single_precision)
{
    *path = (VmDirectPath){.order = order, .single_precision = single_precision, .a = {1}};
}

static gboolean is_safe_step(const VmDirectPath *path, const double *a)
{
    double mean[VM_MAX_ORDER + 1];
    float reflection[VM_MAX_ORDER];
    for (int step = N_MEANS_CHECKED; step >= (path->begun ? 1 : N_MEANS_CHECKED); step--) {
        for (int m = 0; m <= path->order; m++)
            mean[m] = path->a[m] + (a[m] - path->a[m]) * step / N_MEANS_CHECKED;
        if (!vm_polynomial_to_reflection(mean, path->order, reflection))
            return FALSE;
    }
    return TRUE;
}

void vm_direct_path_step(VmDirectPath *path, const float *wanted)
{
    const int order = path->order;
    float reflection[VM_MAX_ORDER];
    double a[VM_MAX_ORDER + 1];
    double share = 1;
    for (int retreat = 0; retreat < MAX_RETREATS; retreat++) {
        for (int m = 0; m < order; m++)
            reflection[m] = (float)(wanted[m] + (1 - share) * (path->reflection[m] - wanted[m]));
        vm_lpc_to_direct(reflection, order, a);
        for (int m = 0; path->single_precision && m <= order; m++)
            a[m] = (float)a[m];
        if (is_safe_step(path, a)) {
            memcpy(path->reflection, reflection, order * sizeof *reflection);
            memcpy(path->a, a, (order + 1) * sizeof *a);
            break;
        }
        share *= RETREAT;
    }
    path->begun = TRUE;
}
