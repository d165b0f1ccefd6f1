#include "core/analysis/pitch/candidates.h"

#include "core/analysis/frames/kernels.h"
#include "core/analysis/pitch/correlogram.h"

#include <string.h>

#define N_PEAKS 10
#define DISTINCT_RATIO 1.1F
#define WEAKEST_PEAK 0.05F
/* A note at a bound of the range may waver this much beyond it. */
#define RANGE_SLACK 1.06

/* The short window's share falls between these lags, as it comes to miss whole pulses. */
#define SHORT_SHARE 0.6F
#define SHORT_FULL_LAG 130.0F
#define SHORT_NONE_LAG 240.0F
#define WIDE_SHARE 0.2F

/* Every multiple of a period correlates as well as the period, so long lags are handicapped. */
#define COST_PER_OCTAVE 0.04F
#define CONTRAST_WEIGHT 0.3F

typedef struct {
    float lag;
    float octave;
    float merit;
    float rival;
    float dip;
    const VmComb *comb;
} Peak;

struct VmCandidateFinder {
    const float *centre;
    float shortest_lag;
    float longest_lag;
    int n_lags;
    VmCorrelogram *correlograms[VM_N_VIEWS];
    VmHarmonics *harmonics;
    float short_shares[VM_N_LAGS];
    float octaves[VM_N_LAGS];
    VmCorrelation correlations[VM_N_VIEWS];
    float blend[VM_N_LAGS]; /* the curve whose peaks are the candidates */
};

VmCandidateFinder *vm_candidate_finder_new(const VmViews *views, double low_hz, double high_hz)
{
    VmCandidateFinder *finder = g_new0(VmCandidateFinder, 1);
    finder->centre = views->voice_band;
    finder->shortest_lag = (float)(VM_SPEECH_RATE_HZ / (high_hz * RANGE_SLACK));
    finder->longest_lag = (float)(VM_SPEECH_RATE_HZ / (low_hz / RANGE_SLACK));
    finder->n_lags = finder->longest_lag < VM_USUAL_LAGS - 2 ? VM_USUAL_LAGS : VM_N_LAGS;
    finder->harmonics = vm_harmonics_new();
    for (int view = 0; view < VM_N_VIEWS; view++)
        finder->correlograms[view] = vm_correlogram_new(
            views->view[view], views->n_frames, view == VM_VIEW_WIDE ? 2 : 4, finder->n_lags);
    for (int lag = 1; lag < VM_N_LAGS; lag++) {
        const float fade = (SHORT_NONE_LAG - (float)lag) / (SHORT_NONE_LAG - SHORT_FULL_LAG);
        finder->short_shares[lag] = SHORT_SHARE * CLAMP(fade, 0, 1);
        finder->octaves[lag] = log2f(VM_SPEECH_RATE_HZ / 200.0F / (float)lag);
    }
    return finder;
}

void vm_candidate_finder_free(VmCandidateFinder *finder)
{
    for (int view = 0; view < VM_N_VIEWS; view++)
        vm_correlogram_free(finder->correlograms[view]);
    vm_harmonics_free(finder->harmonics);
    g_free(finder);
}

VM_WIDE_LOOPS static void blend_correlations(VmCandidateFinder *finder)
{
    const VmCorrelation *low = &finder->correlations[VM_VIEW_LOW];
    const VmCorrelation *wide = &finder->correlations[VM_VIEW_WIDE];
    for (int lag = 0; lag < finder->n_lags; lag++) {
        float both[VM_N_WINDOWS];
        for (int w = 0; w < VM_N_WINDOWS; w++)
            both[w] = (1 - WIDE_SHARE) * low->at[w][lag] + WIDE_SHARE * wide->at[w][lag];
        finder->blend[lag] =
            both[VM_WINDOW_LONG] +
            finder->short_shares[lag] * (both[VM_WINDOW_SHORT] - both[VM_WINDOW_LONG]);
    }
}

/* The parabola through r[−1], r[0] and r[1], at `offset`. */
static float parabola(const float *r, float offset)
{
    return r[0] + offset * ((r[1] - r[-1]) + offset * (r[1] - 2 * r[0] + r[-1])) / 2;
}

static float read_at(const float *curve, float lag)
{
    const int nearest = (int)(lag + 0.5F);
    return nearest + 1 < VM_N_LAGS ? parabola(curve + nearest, lag - (float)nearest) : 0;
}

/* Keeps the `limit` best of what it is offered, best first. Returns how many there now are. */
static int keep_best(Peak *peaks, int n, int limit, const Peak *offer)
{
    if (n == limit && peaks[n - 1].merit >= offer->merit)
        return n;
    int place = MIN(n, limit - 1);
    for (; place > 0 && peaks[place - 1].merit < offer->merit; place--)
        peaks[place] = peaks[place - 1];
    peaks[place] = *offer;
    return MIN(n + 1, limit);
}

/* Lists the lags where the curve turns, up or down, with no branch for the processor to guess. */
VM_WIDE_LOOPS static int find_turns(const float *r, int n_lags, int *turns)
{
    int is_turn[VM_N_LAGS] = {0};
    for (int lag = 2; lag < n_lags - 1; lag++)
        is_turn[lag] = (r[lag] > r[lag - 1]) != (r[lag + 1] > r[lag]);
    int n = 0;
    for (int lag = 0; lag < n_lags; lag++) {
        turns[n] = lag;
        n += is_turn[lag];
    }
    return n;
}

/* Lists the peaks in order of lag. Of those close together, which are the ripple of a formant on
 * one broad peak, only the highest is kept. */
static int list_peaks(const float *r, int n_lags, Peak *peaks)
{
    int turns[VM_N_LAGS];
    const int n_turns = find_turns(r, n_lags, turns);
    float dip = 1;
    int n = 0;
    for (int i = 0; i < n_turns; i++) {
        const int lag = turns[i];
        const float rise = r[lag] - r[lag - 1];
        const float fall = r[lag] - r[lag + 1];
        dip = MIN(dip, r[lag]);
        if (rise <= 0 || r[lag] < WEAKEST_PEAK)
            continue;
        const float offset = (rise - fall) / (2 * (rise + fall));
        const Peak peak = {
            .lag = (float)lag + offset, .merit = parabola(r + lag, offset), .dip = dip};
        if (n == 0 || peak.lag > DISTINCT_RATIO * peaks[n - 1].lag)
            peaks[n++] = peak;
        else if (peak.merit > peaks[n - 1].merit)
            peaks[n - 1] = peak;
    }
    return n;
}

static int find_peaks(const VmCandidateFinder *finder, Peak *best)
{
    Peak peaks[VM_N_LAGS / 2];
    const int n_peaks = list_peaks(finder->blend, finder->n_lags, peaks);
    float rival = 0;
    int n = 0;
    for (int i = 0; i < n_peaks; i++) {
        Peak *peak = &peaks[i];
        peak->rival = rival;
        rival = MAX(rival, peak->merit);
        peak->octave = finder->octaves[(int)(peak->lag + 0.5F)];
        peak->merit += COST_PER_OCTAVE * peak->octave;
        if (peak->lag >= finder->shortest_lag && peak->lag <= finder->longest_lag)
            n = keep_best(best, n, N_PEAKS, peak);
    }
    return n;
}

static int choose_peaks(const VmCandidateFinder *finder, VmComb *combs, Peak *chosen)
{
    Peak peaks[N_PEAKS];
    const int n_peaks = find_peaks(finder, peaks);
    int n = 0;
    for (int i = 0; i < n_peaks; i++) {
        peaks[i].comb = &combs[i];
        combs[i] = vm_harmonics_comb(finder->harmonics, VM_SPEECH_RATE_HZ / peaks[i].lag);
        peaks[i].merit += CONTRAST_WEIGHT * combs[i].contrast;
        n = keep_best(chosen, n, VM_N_CANDIDATES, &peaks[i]);
    }
    return n;
}

static VmCues gather_cues(const VmCandidateFinder *finder, const Peak *peak, float best_merit)
{
    static const float ratios[] = {1.0F / 3, 2.0F / 3, 1.5F, 2};
    VmCues cues = {
        .merit = peak->merit,
        .shortfall = best_merit - peak->merit,
        .octave = peak->octave,
        .rival = peak->rival,
        .dip = peak->dip,
        .comb = *peak->comb,
    };
    for (int view = 0; view < VM_N_VIEWS; view++) {
        const VmCorrelation *correlation = &finder->correlations[view];
        for (int window = 0; window < VM_N_WINDOWS; window++)
            cues.correlation[view][window] = read_at(correlation->at[window], peak->lag);
        cues.at_half[view] = read_at(correlation->at[VM_WINDOW_LONG], peak->lag / 2);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++)
        cues.at_ratios[i] =
            read_at(finder->correlations[VM_VIEW_LOW].at[VM_WINDOW_LONG], ratios[i] * peak->lag);
    return cues;
}

static void propose(const VmCandidateFinder *finder, VmProposals *proposals)
{
    VmComb combs[N_PEAKS];
    Peak peaks[VM_N_CANDIDATES];
    const int n = choose_peaks(finder, combs, peaks);
    *proposals = (VmProposals){0};
    for (int i = 0; i < n; i++) {
        proposals->hz[i] = VM_SPEECH_RATE_HZ / peaks[i].lag;
        proposals->cues[i] = gather_cues(finder, &peaks[i], peaks[0].merit);
    }
}

void vm_candidate_finder_next(VmCandidateFinder *finder, VmProposals *proposals,
                              VmPeriodicity *periodicity)
{
    for (int view = 0; view < VM_N_VIEWS; view++)
        vm_correlogram_next(finder->correlograms[view], &finder->correlations[view]);
    blend_correlations(finder);
    vm_harmonics_look(finder->harmonics, finder->centre);
    finder->centre += VM_HOP;

    propose(finder, proposals);
    const VmCues *best = &proposals->cues[0];
    periodicity->hz = proposals->hz[0];
    periodicity->contrast = best->comb.contrast;
    periodicity->dip = best->dip;
    memcpy(periodicity->correlation, best->correlation, sizeof best->correlation);
}
