#include "core/analysis/strength.h"

#include "core/analysis/model.h"

#define SUREST 30.0F

static void rank(const float *hz, const float *log_odds, VmCandidate *out)
{
    float odds[VM_N_CANDIDATES];
    for (int i = 0; i < VM_N_CANDIDATES; i++)
        odds[i] = hz[i] > 0 ? expf(CLAMP(log_odds[i], -SUREST, SUREST)) : 0;
    const float total = 1 + vm_sum(odds, VM_N_CANDIDATES);
    for (int i = 0; i < VM_N_CANDIDATES; i++) {
        const VmCandidate candidate = {hz[i], odds[i] / total};
        int place = i;
        for (; place > 0 && out[place - 1].strength < candidate.strength; place--)
            out[place] = out[place - 1];
        out[place] = candidate;
    }
}

void vm_weigh_candidates(const VmProposals *proposals, int n_frames,
                         VmCandidate (*out)[VM_N_CANDIDATES])
{
    const int n_rows = n_frames * VM_N_CANDIDATES;
    g_autofree VmCues *cues = g_new(VmCues, n_rows);
    g_autofree float *log_odds = g_new(float, n_rows);
    for (int i = 0; i < n_rows; i++)
        cues[i] = proposals[i / VM_N_CANDIDATES].cues[i % VM_N_CANDIDATES];
    vm_network_run(vm_model_pitch(), (const float *)cues, n_rows, log_odds);
    for (gsize i = 0; i < (gsize)n_frames; i++)
        rank(proposals[i].hz, log_odds + i * VM_N_CANDIDATES, out[i]);
}
