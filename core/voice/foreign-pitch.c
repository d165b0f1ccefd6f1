#include "core/voice/foreign-pitch.h"

#include "core/dsp/kernels.h"

#include <math.h>

/* The sound is thinned to this rate at most. Lengths and lags count its samples. */
#define THIN_RATE_HZ 8000
#define HOP 80
#define WINDOW 160
#define N_LAGS 208 /* down to the lowest pitch that a track can hold */
#define N_THIN (WINDOW + N_LAGS)
#define RUMBLE_RATE 0.06F /* of each of two high-passes, at about 75 Hz */
/* With a greater misfit than this, the recording has no pitch to show. */
#define MAX_MISFIT 0.35F
/* A sound repeats at every multiple of its period, so a longer lag must be this much better. */
#define LONGER_SHARE 0.5F
#define LONGER_MARGIN 0.01F
/* A lag that is shorter than the track's need only be about as good. */
#define SHORTER_MARGIN 0.03F
/* A sharp dip is deeper between the lags than a parabola shows, by up to this much of its bend. */
#define HIDDEN_DEPTH 0.05F
#define SAME_RATIO 1.12
#define TRACK_TOLERANCE 1.03
/* A period must hold for this many moments. A formant that rings at an onset does not, nor does
 * a touch of roughness. */
#define N_STEADY 6
#define STEADY_RATIO 1.06
/* Most pitch is right, and a look at one moment in so many is enough to tell. */
#define GLANCE_HOPS 4
#define N_KEPT 16

G_STATIC_ASSERT(N_KEPT >= 2 * N_STEADY - 1);

typedef struct {
    float lag;
    float misfit; /* 0 for an exact repeat, and about 1 for none */
} Dip;

typedef struct {
    gint64 number; /* of hops from the start */
    float misfits[N_LAGS];
    Dip period; /* with a lag of 0 if there is none */
} Moment;

struct VmRepeats {
    const VmSound *sound;
    int step; /* samples of the sound to a thinned one */
    Moment kept[N_KEPT];
};

VmRepeats *vm_repeats_new(const VmSound *sound)
{
    VmRepeats *repeats = g_new(VmRepeats, 1);
    repeats->sound = sound;
    repeats->step = (sound->rate_hz - 1) / THIN_RATE_HZ + 1;
    for (int i = 0; i < N_KEPT; i++)
        repeats->kept[i].number = G_MININT64;
    return repeats;
}

/* Fills thin[N_THIN] with the low end of the sound around a moment, less its rumble. */
VM_WIDE_LOOPS static void read_thinned(const VmRepeats *repeats, gint64 number, float *thin)
{
    const gint64 step = repeats->step;
    const gint64 start = (number * HOP - N_THIN / 2 - 1) * step;
    g_autofree float *x = g_new(float, (N_THIN + 2) * step);
    vm_sound_read(repeats->sound, (VmSpan){start, start + (N_THIN + 2) * step}, x);
    float sums[N_THIN + 2] = {0};
    for (gint64 offset = 0; offset < step; offset++)
        for (int i = 0; i < N_THIN + 2; i++)
            sums[i] += x[i * step + offset];
    float rumble[2] = {sums[0] + 2 * sums[1] + sums[2], 0};
    for (int i = 0; i < N_THIN; i++) {
        const float once = sums[i] + 2 * sums[i + 1] + sums[i + 2] - rumble[0];
        thin[i] = once - rumble[1];
        rumble[0] += RUMBLE_RATE * once;
        rumble[1] += RUMBLE_RATE * thin[i];
    }
}

/* One less the correlation of two windows that lie each lag apart, about the middle. */
VM_WIDE_LOOPS static void find_misfits(const float *thin, float *misfits)
{
    float scales[N_LAGS + 1];
    double energy = vm_dot(thin, thin, WINDOW);
    for (int i = 0; i < N_LAGS; i++) {
        scales[i] = (float)energy;
        energy += (double)thin[i + WINDOW] * thin[i + WINDOW] - (double)thin[i] * thin[i];
    }
    for (int i = 0; i < N_LAGS; i++)
        scales[i] = 1 / sqrtf(MAX(scales[i], G_MINFLOAT));
    for (int lag = 0; lag < N_LAGS; lag++) {
        const int early = (N_LAGS - 1 - lag) / 2;
        const int late = early + lag;
        misfits[lag] = 1 - vm_dot(thin + early, thin + late, WINDOW) * scales[early] * scales[late];
    }
}

static gboolean is_dip(const float *misfits, int lag)
{
    return misfits[lag] < misfits[lag - 1] && misfits[lag] <= misfits[lag + 1];
}

static Dip dip_at(const float *misfits, int lag)
{
    const float *at = misfits + lag;
    if (!is_dip(misfits, lag))
        return (Dip){(float)lag, at[0]};
    const float slope = (at[1] - at[-1]) / 2;
    const float bend = (at[1] - at[0]) + (at[-1] - at[0]);
    const float shift = -slope / bend;
    return (Dip){(float)lag + shift, MAX(at[0] + slope * shift / 2 - HIDDEN_DEPTH * bend, 0)};
}

static gboolean outdoes(float longer_misfit, float shorter_misfit)
{
    return longer_misfit < LONGER_SHARE * shorter_misfit - LONGER_MARGIN;
}

/* The first dip that no later one outdoes, once the sound has ceased to be like itself. */
static Dip find_period(const float *misfits)
{
    int first = 1;
    while (first < N_LAGS && misfits[first] < 1)
        first++;
    Dip period = {0};
    float least = MAX_MISFIT;
    for (int lag = N_LAGS - 2; lag > first; lag--) {
        if (!is_dip(misfits, lag))
            continue;
        const Dip dip = dip_at(misfits, lag);
        if (dip.misfit < MAX_MISFIT && !outdoes(least, dip.misfit))
            period = dip;
        least = MIN(least, dip.misfit);
    }
    return period;
}

static const Moment *moment_at(VmRepeats *repeats, gint64 number)
{
    Moment *moment = &repeats->kept[(guint64)number % N_KEPT];
    if (moment->number != number) {
        float thin[N_THIN];
        read_thinned(repeats, number, thin);
        find_misfits(thin, moment->misfits);
        moment->period = find_period(moment->misfits);
        moment->number = number;
    }
    return moment;
}

static gboolean are_within(double a, double b, double ratio)
{
    return a < ratio * b && b < ratio * a;
}

static gboolean contradicts(const Moment *moment, double lag)
{
    const Dip own = moment->period;
    if (own.lag == 0 || are_within(own.lag, lag, SAME_RATIO))
        return FALSE;
    float misfit = 1;
    const int last = MIN((int)ceil(lag * TRACK_TOLERANCE), N_LAGS - 2);
    for (int i = MAX((int)(lag / TRACK_TOLERANCE), 1); i <= last; i++)
        misfit = MIN(misfit, dip_at(moment->misfits, i).misfit);
    return own.lag > lag ? outdoes(own.misfit, misfit) : own.misfit < misfit + SHORTER_MARGIN;
}

static gboolean is_steady(VmRepeats *repeats, gint64 number)
{
    int n = 1;
    for (int side = -1; side <= 1; side += 2)
        for (gint64 at = number; n < N_STEADY; at += side, n++)
            if (!are_within(moment_at(repeats, at)->period.lag,
                            moment_at(repeats, at + side)->period.lag, STEADY_RATIO))
                break;
    return n == N_STEADY;
}

double vm_find_other_period(VmRepeats *repeats, double position, double period)
{
    const int step = repeats->step;
    const double lag = period / step;
    const double hops = position / (HOP * step);
    const Moment *glance = moment_at(repeats, GLANCE_HOPS * llround(hops / GLANCE_HOPS));
    if (are_within(glance->period.lag, lag, SAME_RATIO))
        return 0;

    const gint64 number = llround(hops);
    const Moment *moment = moment_at(repeats, number);
    if (!contradicts(moment, lag) || !is_steady(repeats, number))
        return 0;
    return (double)moment->period.lag * step;
}
