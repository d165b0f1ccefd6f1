#include "core/review/difference.h"

#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"

#include <math.h>

#define WINDOW_S 0.04
/* Runs of samples are summed, to come down to about this rate. */
#define WORKING_RATE_HZ 8000.0
#define SHORTEST_LAG_S (1 / 1100.0)
#define LONGEST_LAG_S 0.018
#define MAX_LAGS 256
/* Two peaks this many lags apart are the same peak. */
#define LAG_TOLERANCE 2
/* Pitch is looked for between these. */
#define LOW_HZ 100.0F
#define HIGH_HZ 750.0F

/* How far two noises' correlations may lie apart by chance: those of the samples, and of their
 * loudness from moment to moment. */
#define CHANCE_TONE 0.24F
#define CHANCE_PULSES 0.18F
/* Above this correlation a sound has a tone. */
#define TONAL 0.3F

/* A replica this much under the original has lost it. */
#define LOST_DB 12.0F
#define LOST_DIFFERENCE 3.0F
/* Against the voice: where sound begins to count, and where it does so in full. */
#define FAINT_DB (-40.0F)
#define AUDIBLE_DB (-25.0F)
/* Likewise for lost sound, against the pauses. */
#define ROOM_DB 6.0F
#define ABOVE_ROOM_DB 18.0F
/* The quietest share of a recording is pause, if it is this far under the voice. */
#define PAUSE_SHARE 0.05
#define LOUDEST_PAUSE_DB (-18.0F)
#define MAX_LEVELS 4096
#define LEAST_POWER 1e-20F

struct VmDifference {
    int run_length;
    int n_runs;
    int first_lag;
    int n_lags;
    float voice_db;
    float pause_db;
    VmFft *fft;
    float *taper;           /* [n_runs] */
    float *band;            /* [n_bins] */
    float boosts[MAX_LAGS]; /* make up in part for what the taper takes from long lags */
};

typedef struct {
    float at[MAX_LAGS];
    float highest;
} Correlation;

static float to_db(float power)
{
    return 10 * log10f(power + LEAST_POWER);
}

static float ramp(float value, float from, float to)
{
    return CLAMP((value - from) / (to - from), 0, 1);
}

/* The power under the taper, without any offset. */
static float measure_power(const VmDifference *self, const float *samples)
{
    const int n = self->n_runs * self->run_length;
    const float mean = vm_sum(samples, n) / (float)n;
    float power = 0;
    for (int run = 0; run < self->n_runs; run++) {
        float energy = 0;
        for (int i = run * self->run_length; i < (run + 1) * self->run_length; i++)
            energy += (samples[i] - mean) * (samples[i] - mean);
        power += self->taper[run] * self->taper[run] * energy;
    }
    return power / (float)n;
}

static int quietest_first(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* The voice's level is the mean of the moments that are above the mean of all. */
static void find_levels(VmDifference *self, const VmSound *recording)
{
    const int length = self->n_runs * self->run_length;
    const int n = (int)MIN(2 * recording->n_samples / length + 1, MAX_LEVELS);
    g_autofree float *samples = g_new(float, length);
    g_autofree float *powers = g_new(float, n);
    for (int i = 0; i < n; i++) {
        const gint64 middle = recording->n_samples * (2 * i + 1) / n / 2;
        vm_sound_read(recording, vm_difference_get_window(self, middle), samples);
        powers[i] = measure_power(self, samples);
    }
    qsort(powers, n, sizeof *powers, quietest_first);
    const float mean = vm_sum(powers, n) / (float)n;
    int first = n - 1;
    while (first > 0 && powers[first - 1] > mean)
        first--;
    self->voice_db = to_db(vm_sum(powers + first, n - first) / (float)(n - first));
    self->pause_db =
        fminf(to_db(powers[(int)(PAUSE_SHARE * n)]), self->voice_db + LOUDEST_PAUSE_DB);
}

VmDifference *vm_difference_new(const VmSound *recording)
{
    VmDifference *self = g_new0(VmDifference, 1);
    self->run_length = (int)lround(recording->rate_hz / WORKING_RATE_HZ);
    const double rate_hz = (double)recording->rate_hz / self->run_length;
    self->n_runs = (int)(WINDOW_S * rate_hz);
    self->first_lag = (int)(SHORTEST_LAG_S * rate_hz);
    self->n_lags = (int)(LONGEST_LAG_S * rate_hz);
    g_assert(self->n_lags + LAG_TOLERANCE <= MAX_LAGS);
    self->fft = vm_fft_new(vm_fft_size_for(self->n_runs + self->n_lags));

    self->taper = g_new(float, self->n_runs);
    for (int i = 0; i < self->n_runs; i++)
        self->taper[i] = (float)pow(sin(G_PI * (i + 0.5) / self->n_runs), 2);
    for (int lag = 0; lag < self->n_lags + LAG_TOLERANCE; lag++)
        self->boosts[lag] = sqrtf(vm_dot(self->taper, self->taper, self->n_runs) /
                                  vm_dot(self->taper, self->taper + lag, self->n_runs - lag));
    self->band = g_new(float, self->fft->n_bins);
    for (int i = 0; i < self->fft->n_bins; i++) {
        const float square = (float)pow(i * rate_hz / self->fft->size, 2);
        self->band[i] = square / (square + LOW_HZ * LOW_HZ) / (1 + square / (HIGH_HZ * HIGH_HZ));
    }
    find_levels(self, recording);
    return self;
}

void vm_difference_free(VmDifference *difference)
{
    vm_fft_free(difference->fft);
    g_free(difference->taper);
    g_free(difference->band);
    g_free(difference);
}

VmSpan vm_difference_get_window(const VmDifference *difference, gint64 middle)
{
    const int length = difference->n_runs * difference->run_length;
    return (VmSpan){middle - length / 2, middle - length / 2 + length};
}

/* Of the runs in the transform's samples. It is taken from magnitudes and not from powers, so that
 * one ringing formant does not pass for a pitch (Tolonen and Karjalainen, 2000). */
static void correlate(VmDifference *self, Correlation *out)
{
    VmFft *fft = self->fft;
    const float mean = vm_dot(fft->samples, self->taper, self->n_runs) * 2 / (float)self->n_runs;
    for (int i = 0; i < self->n_runs; i++)
        fft->samples[i] = (fft->samples[i] - mean) * self->taper[i];
    memset(fft->samples + self->n_runs, 0, (fft->size - self->n_runs) * sizeof(float));
    vm_fft_forward(fft);
    for (int i = 0; i < fft->n_bins; i++)
        fft->bins[i] = self->band[i] * sqrtf(vm_power(fft->bins[i]));
    vm_fft_inverse(fft);

    const float scale = 1 / (fft->samples[0] + LEAST_POWER);
    *out = (Correlation){0};
    for (int lag = self->first_lag; lag < self->n_lags + LAG_TOLERANCE; lag++) {
        out->at[lag] = MAX(fft->samples[lag] * scale * self->boosts[lag], 0);
        out->highest = MAX(out->highest, out->at[lag]);
    }
}

static void correlate_tone(VmDifference *self, const float *samples, Correlation *out)
{
    for (gsize run = 0; run < (gsize)self->n_runs; run++)
        self->fft->samples[run] = vm_sum(samples + run * self->run_length, self->run_length);
    correlate(self, out);
}

/* Pulses in a hiss do not repeat sample for sample, but they show in its loudness. */
static void correlate_pulses(VmDifference *self, const float *samples, Correlation *out)
{
    float last = samples[0];
    for (int run = 0; run < self->n_runs; run++) {
        float swing = 0;
        for (int i = run * self->run_length; i < (run + 1) * self->run_length; i++) {
            swing += fabsf(samples[i] - last);
            last = samples[i];
        }
        self->fft->samples[run] = swing;
    }
    correlate(self, out);
}

/* The most by which `a` repeats at some lag better than `b` does near it. */
static float find_excess(const VmDifference *self, const Correlation *a, const Correlation *b)
{
    float excess = 0;
    for (int lag = self->first_lag; lag < self->n_lags; lag++) {
        if (a->at[lag] <= excess)
            continue;
        float near = 0;
        for (int i = lag - LAG_TOLERANCE; i <= lag + LAG_TOLERANCE; i++)
            near = MAX(near, b->at[i]);
        excess = MAX(excess, a->at[lag] - near);
    }
    return excess;
}

static float compare_repeats(VmDifference *self, const float *original, const float *replica)
{
    Correlation was;
    Correlation is;
    correlate_tone(self, original, &was);
    correlate_tone(self, replica, &is);
    const float tone =
        fmaxf(find_excess(self, &was, &is), find_excess(self, &is, &was)) / CHANCE_TONE;
    /* How sharp a tone's pulses are is a matter of its phases. */
    if (was.highest > TONAL)
        return tone;
    correlate_pulses(self, original, &was);
    correlate_pulses(self, replica, &is);
    return fmaxf(tone, find_excess(self, &is, &was) / CHANCE_PULSES);
}

float vm_difference_measure(VmDifference *difference, const float *original, const float *replica)
{
    const float original_db = to_db(measure_power(difference, original));
    const float replica_db = to_db(measure_power(difference, replica));
    const float weight =
        ramp(fmaxf(original_db, replica_db) - difference->voice_db, FAINT_DB, AUDIBLE_DB);
    if (weight == 0)
        return 0;
    if (replica_db < original_db - LOST_DB)
        return weight * LOST_DIFFERENCE *
               ramp(original_db - difference->pause_db, ROOM_DB, ABOVE_ROOM_DB);
    return weight * compare_repeats(difference, original, replica);
}
