/* Hands the trainer what the product's own code measures. engine.py calls it through ctypes. */
#include "core/analysis/labels/feature-vector.h"
#include "core/analysis/labels/silence.h"
#include "core/analysis/measure.h"
#include "core/analysis/pitch/strength.h"

#include <string.h>

#define PIECE_FRAMES 128

/* Arrays with a row for each frame. */
typedef struct {
    VmFrame *frames;
    VmProposals *proposals;
    const guint8 *voiced; /* the truth */
    VmFeatures *features;
    float *octaves;
    float *sound_log_odds;
} Tables;

G_MODULE_EXPORT const int vm_bridge_sizes[] = {sizeof(VmFrame), VM_N_FEATURES,
                                               VM_N_CLASSIC_FEATURES, VM_N_CANDIDATES, VM_N_CUES};
/* Fills the frames and proposals from sound at VM_SPEECH_RATE_HZ. */
G_MODULE_EXPORT void vm_bridge_measure(const Tables *tables, const float *samples, int n_samples);
/* From those and the truth, fills the rest. */
G_MODULE_EXPORT void vm_bridge_describe(const Tables *tables, const VmNetwork *pitch, int n_frames);

static void copy_proposals(const VmProposals *proposals, VmSpan frames, gpointer all)
{
    memcpy((VmProposals *)all + frames.start, proposals,
           vm_span_length(frames) * sizeof *proposals);
}

void vm_bridge_measure(const Tables *tables, const float *samples, int n_samples)
{
    g_autoptr(VmSound) recording = vm_sound_new_take(
        g_memdup2(samples, n_samples * sizeof *samples), n_samples, VM_SPEECH_RATE_HZ);
    g_autoptr(VmSound) speech = vm_speech_new(recording, NULL, NULL);
    const gint64 n_frames = vm_count_frames(n_samples, VM_SPEECH_RATE_HZ);
    g_autofree VmTwoPole *two_poles = g_new0(VmTwoPole, n_frames);
    const VmMeasuring measuring = {speech,         VM_SEARCH_LOW_HZ, VM_SEARCH_HIGH_HZ,
                                   n_frames,       tables->frames,   two_poles,
                                   copy_proposals, tables->proposals};
    vm_measure(&measuring, NULL, NULL);
}

void vm_bridge_describe(const Tables *tables, const VmNetwork *pitch, int n_frames)
{
    g_autofree gpointer storage = g_new0(VmCandidate, (gsize)n_frames * VM_N_CANDIDATES);
    VmCandidate(*candidates)[VM_N_CANDIDATES] = storage;
    for (int i = 0; i < n_frames; i += PIECE_FRAMES)
        vm_weigh_candidates(pitch, tables->proposals + i, MIN(PIECE_FRAMES, n_frames - i),
                            candidates + i, tables->frames + i);
    g_autoptr(VmPitchPath) path = vm_pitch_path_find(candidates, n_frames, NULL, NULL, NULL);
    g_autoptr(VmContext) context = vm_context_new(tables->frames, path);
    vm_features_read(context, (VmSpan){0, n_frames}, tables->features);
    memcpy(tables->octaves, context->octave, n_frames * sizeof *context->octave);
    vm_silence_weigh(context, tables->voiced, tables->sound_log_odds);
}
