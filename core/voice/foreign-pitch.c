#include "core/voice/foreign-pitch.h"

#include <math.h>

#define N_JUDGED 12
#define MAX_ODD_SHARE 0.25F
#define MIN_LIKENESS 0.8F

static float complex value_at(const VmHarmonics *harmonics, int index)
{
    return harmonics->values[CLAMP(index, 1, harmonics->n - 1)];
}

gboolean vm_pitch_seems_halved(const VmHarmonics *harmonics)
{
    float powers[2] = {0};
    for (int i = 1; i <= N_JUDGED; i++)
        powers[i % 2] += vm_power(value_at(harmonics, i));
    return powers[1] < MAX_ODD_SHARE * (powers[0] + powers[1]);
}

gboolean vm_pitch_seems_foreign(VmNeighbours period)
{
    float shared = 0;
    float all = 0;
    for (int i = 1; i <= N_JUDGED; i++) {
        const float complex own = value_at(period.own, i);
        const float complex before = value_at(period.before, i);
        const float complex after = value_at(period.after, i);
        shared += crealf(vm_multiply(before + after, conjf(own)));
        all += vm_power(own) + (vm_power(before) + vm_power(after)) / 2;
    }
    return shared < MIN_LIKENESS * all;
}

static float power_around(const VmHarmonics *harmonics, int index, int reach)
{
    return (vm_power(value_at(harmonics, index - reach)) +
            2 * vm_power(value_at(harmonics, index)) +
            vm_power(value_at(harmonics, index + reach))) /
           4;
}

VmHarmonics *vm_blur_harmonics(VmNeighbours period, gboolean across)
{
    const VmHarmonics *own = period.own;
    VmHarmonics *blurred = g_memdup2(own, sizeof *own + own->n * sizeof *own->values);
    const int reach = across ? 1 : 0;
    for (int i = 1; i < own->n; i++)
        blurred->values[i] =
            sqrtf((power_around(period.before, i, reach) + 2 * power_around(own, i, reach) +
                   power_around(period.after, i, reach)) /
                  4);
    return blurred;
}
