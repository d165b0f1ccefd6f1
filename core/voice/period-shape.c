#include "core/voice/period-shape.h"

#include "core/voice/pulse-shape.h"

#include <string.h>

/* Above this, a period's phases are too unsteady to be worth keeping. */
#define TOP_HZ 4000
#define N_PLACES 256
/* Each pick is chosen again once the others are known. */
#define N_ROUNDS 3

G_STATIC_ASSERT(VM_N_SHAPED < N_PLACES / 2);

typedef struct {
    const VmShape *choice;
    double place; /* in periods */
    float height;
} Pick;

static float complex direction(float complex z)
{
    return vm_power(z) > G_MINFLOAT ? z / sqrtf(vm_power(z)) : 1;
}

static inline float complex turn_at(const VmShape *shape, int index)
{
    return index < shape->n ? shape->turns[index] : 1;
}

VmResidualPeriod vm_residual_period(const VmFilter *filter, const VmFrame *frame,
                                    const VmHarmonics *harmonics)
{
    const int n_heard = (int)(TOP_HZ * frame->length / filter->rate_hz);
    VmResidualPeriod period = {.shape.n = MIN(MIN(n_heard, harmonics->n - 1), VM_N_SHAPED)};
    for (int i = 0; i < period.shape.n; i++) {
        const double frequency = (i + 1) / frame->length;
        const double phase = filter->model->find_phase(filter, frame->filter, frequency) +
                             2 * G_PI * frequency * (vm_frame_centre(frame) - frame->start) +
                             (i < VM_N_STEADIED ? frame->colour.phases[i] : 0);
        const float complex given =
            filter->polarity * vm_multiply(vm_glottal_turn((float)i + 1), cexpf(I * (float)phase));
        const float complex value = harmonics->values[i + 1];
        period.shape.turns[i] = direction(vm_multiply(value, conjf(given)));
        /* Halfway, in decibels, between the error in the residual and that in the sound. */
        period.weights[i] = sqrtf(vm_power(value));
    }
    return period;
}

/* The choice, place and height that take most from error[wanted->shape.n]. */
static Pick find_pick(const VmResidualPeriod *wanted, const float complex *error,
                      const VmShape *choices, int n_choices, VmFft *fft)
{
    float total = G_MINFLOAT;
    for (int i = 0; i < wanted->shape.n; i++)
        total += wanted->weights[i];
    Pick best = {.choice = choices};
    for (const VmShape *choice = choices; choice < choices + n_choices; choice++) {
        memset(fft->bins, 0, fft->n_bins * sizeof *fft->bins);
        for (int i = 0; i < wanted->shape.n; i++)
            fft->bins[i + 1] =
                vm_multiply(error[i], conjf(turn_at(choice, i))) * (wanted->weights[i] / total / 2);
        vm_fft_inverse(fft);
        const float *heights = fft->samples;
        int peak = 0;
        for (int i = 1; i < N_PLACES; i++)
            if (fabsf(heights[i]) > fabsf(heights[peak]))
                peak = i;
        if (fabsf(heights[peak]) <= fabsf(best.height))
            continue;
        const float before = heights[(peak + N_PLACES - 1) % N_PLACES];
        const float after = heights[(peak + 1) % N_PLACES];
        const float bend = 2 * heights[peak] - before - after;
        const double offset = bend != 0 ? (after - before) / (2 * bend) : 0;
        best = (Pick){choice, (peak + offset) / N_PLACES, heights[peak]};
    }
    return best;
}

static void add_pick(Pick pick, float sign, int n, float complex *sum)
{
    const float complex step = cexpf(I * (float)(-2 * G_PI * pick.place));
    float complex factor = sign * pick.height;
    for (int i = 0; i < n; i++) {
        factor = vm_multiply(factor, step);
        sum[i] += vm_multiply(factor, turn_at(pick.choice, i));
    }
}

VmShape vm_shape_approximate(const VmResidualPeriod *wanted, const VmShape *choices, int n_choices,
                             int n_picks, VmFftCache *ffts)
{
    VmFft *fft = vm_fft_cache_get(ffts, N_PLACES);
    g_autofree Pick *picks = g_new0(Pick, n_picks);
    VmShape error = wanted->shape;
    for (int round = 0; round < N_ROUNDS; round++) {
        for (Pick *pick = picks; pick < picks + n_picks; pick++) {
            if (pick->choice)
                add_pick(*pick, 1, error.n, error.turns);
            *pick = find_pick(wanted, error.turns, choices, n_choices, fft);
            add_pick(*pick, -1, error.n, error.turns);
        }
    }
    VmShape sum = {.n = error.n};
    for (int i = 0; i < sum.n; i++)
        sum.turns[i] = direction(wanted->shape.turns[i] - error.turns[i]);
    return sum;
}

VmShape vm_shape_blend(const VmShape *from, const VmShape *to, float along)
{
    VmShape shape = {.n = MAX(from->n, to->n)};
    for (int i = 0; i < shape.n; i++)
        shape.turns[i] = direction((1 - along) * turn_at(from, i) + along * turn_at(to, i));
    return shape;
}
