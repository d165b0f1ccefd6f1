#include "core/filters/bell.h"

#include <glib.h>
#include <math.h>

VmBell vm_bell_make(double frequency, double zero_bandwidth, double pole_bandwidth)
{
    const double tuning = tan(G_PI * frequency);
    /* This puts a pair at the radius exp(-π bandwidth), as in a linear predictor. */
    const double scale = tuning + 1 / tuning;
    return (VmBell){tuning, scale * tanh(G_PI * zero_bandwidth),
                    scale * tanh(G_PI * pole_bandwidth)};
}

void vm_bell_run(VmBell from, VmBell to, VmBellState *state, float *samples, int n)
{
    VmBellState now = *state;
    for (int i = 0; i < n; i++) {
        const double along = (double)i / n;
        const double tuning = from.tuning + along * (to.tuning - from.tuning);
        const double zero = from.zero_damping + along * (to.zero_damping - from.zero_damping);
        const double pole = from.pole_damping + along * (to.pole_damping - from.pole_damping);
        const double feedback = 1 / (1 + tuning * (tuning + pole));
        const double band = feedback * (now.band + tuning * (samples[i] - now.low));
        now.band = 2 * band - now.band;
        now.low += 2 * tuning * band;
        samples[i] += (float)((zero - pole) * band);
    }
    *state = now;
}
