/* Hands the trainer what the product's own code measures. engine.py calls it through ctypes. */
#include "core/analysis/measure.h"
#include "core/analysis/silence.h"

#include <string.h>

/* Arrays with a row for each frame. */
typedef struct {
    const guint8 *voiced; /* given: the truth */
    VmFeatures *features;
    VmProposals *proposals;
    float *sound_log_odds;
} Tables;

G_MODULE_EXPORT void vm_bridge_measure(const float *samples, gint64 n_samples, int rate_hz,
                                       const Tables *tables);
/* The columns of features, classic features, candidates and cues. */
G_MODULE_EXPORT const int vm_bridge_sizes[] = {VM_N_FEATURES, VM_N_CLASSIC_FEATURES,
                                               VM_N_CANDIDATES, VM_N_CUES};

static void copy_proposals(const VmProposals *proposals, VmSpan frames, gpointer all)
{
    memcpy((VmProposals *)all + frames.start, proposals,
           vm_span_length(frames) * sizeof *proposals);
}

void vm_bridge_measure(const float *samples, gint64 n_samples, int rate_hz, const Tables *tables)
{
    g_autoptr(VmSound) recording =
        vm_sound_new_take(g_memdup2(samples, n_samples * sizeof *samples), n_samples, rate_hz);
    g_autoptr(VmSound) speech = vm_speech_new(recording, NULL, NULL);
    const gint64 n_frames = vm_count_frames(n_samples, rate_hz);
    g_autofree VmFrame *frames = g_new0(VmFrame, n_frames);
    g_autofree VmTwoPole *two_poles = g_new0(VmTwoPole, n_frames);
    const VmMeasuring measuring = {
        .speech = speech,
        .low_hz = VM_SEARCH_LOW_HZ,
        .high_hz = VM_SEARCH_HIGH_HZ,
        .n_frames = n_frames,
        .frames = frames,
        .two_poles = two_poles,
        .propose = copy_proposals,
        .propose_data = tables->proposals,
    };
    vm_measure(&measuring, NULL, NULL);

    g_autoptr(VmContext) context = vm_context_new(frames, n_frames);
    vm_features_read(context, (VmSpan){0, n_frames}, tables->features);
    vm_silence_weigh(context, tables->voiced, tables->sound_log_odds);
}
