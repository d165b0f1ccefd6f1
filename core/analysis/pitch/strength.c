#include "core/analysis/pitch/strength.h"

#include <string.h>

#define SUREST 30.0F
/* A lag at which the sound repeats exactly keeps these log odds, though the network knows it for a
 * multiple of the period: when the range is bounded, it is the best there is. */
#define EXACT_LOG_ODDS (-4.5F)
#define LOG_ODDS_PER_CORRELATION 15.0F

static float odds_of(const VmCues *cues, float log_odds)
{
    const float correlation = cues->correlation[VM_VIEW_LOW][VM_WINDOW_LONG];
    const float least = EXACT_LOG_ODDS + LOG_ODDS_PER_CORRELATION * (correlation - 1);
    return expf(CLAMP(log_odds, least, SUREST));
}

static void keep_traits(const VmCues *cues, gint8 *traits)
{
    float values[VM_N_TRAITS] = {cues->shortfall, cues->rival, cues->dip,
                                 cues->at_half[VM_VIEW_LOW], cues->comb.contrast};
    const gsize n_listed = 5;
    const gsize n_correlations = (gsize)VM_N_VIEWS * VM_N_WINDOWS;
    memcpy(values + n_listed, cues->correlation, sizeof cues->correlation);
    memcpy(values + n_listed + n_correlations, cues->comb.heights,
           (VM_N_TRAITS - n_listed - n_correlations) * sizeof *values);
    for (int i = 0; i < VM_N_TRAITS; i++)
        traits[i] = (gint8)CLAMP(values[i] * VM_TRAIT_UNIT, G_MININT8, G_MAXINT8);
}

static void rank(const VmProposals *proposals, const float *log_odds, VmCandidate *candidates,
                 VmFrame *frame)
{
    float odds[VM_N_CANDIDATES];
    for (int i = 0; i < VM_N_CANDIDATES; i++)
        odds[i] = proposals->hz[i] > 0 ? odds_of(&proposals->cues[i], log_odds[i]) : 0;
    const float total = 1 + vm_sum(odds, VM_N_CANDIDATES);
    for (int i = 0; i < VM_N_CANDIDATES; i++) {
        int place = 0;
        for (int other = 0; other < VM_N_CANDIDATES; other++)
            place += other < i ? odds[other] >= odds[i] : odds[other] > odds[i];
        candidates[place] = (VmCandidate){proposals->hz[i], odds[i] / total};
        keep_traits(&proposals->cues[i], frame->traits[place]);
    }
}

void vm_weigh_candidates(const VmNetwork *network, const VmProposals *proposals, int n_frames,
                         VmCandidate (*candidates)[VM_N_CANDIDATES], VmFrame *frames)
{
    const int n_rows = n_frames * VM_N_CANDIDATES;
    g_autofree VmCues *cues = g_new(VmCues, n_rows);
    g_autofree float *log_odds = g_new(float, n_rows);
    for (int i = 0; i < n_rows; i++)
        cues[i] = proposals[i / VM_N_CANDIDATES].cues[i % VM_N_CANDIDATES];
    vm_network_run(network, (const float *)cues, n_rows, log_odds);
    for (gsize i = 0; i < (gsize)n_frames; i++)
        rank(&proposals[i], log_odds + i * VM_N_CANDIDATES, candidates[i], &frames[i]);
}

const VmNetwork *vm_trained_pitch(void)
{
#include "data/classifier/model/pitch.inc"
    return &network;
}
