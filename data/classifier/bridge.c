/* Hands the trainer what the product's own code measures. engine.py calls it through ctypes. */
#include "core/analysis/conclude.h"
#include "core/analysis/measure.h"
#include "core/analysis/pitch/strength.h"
#include "core/review/suspicion.h"

#include <string.h>

#define PIECE_FRAMES 128

/* A mistake to plant in the tracks, such as a project from an earlier analysis might hold. */
typedef struct {
    float label; /* a VmLabel, or below 0 for none */
    float pitch_ratio;
} Slip;

/* Arrays with a row for each frame. */
typedef struct {
    VmFrame *frames;
    VmProposals *proposals;
    VmFeatures *features;
    float *octaves;
    const VmOdds *odds;
    const Slip *slips;
    guint8 *labels;
    VmClues *clues;
} Tables;

G_MODULE_EXPORT const int vm_bridge_sizes[] = {
    sizeof(VmFrame), VM_N_FEATURES, VM_N_CLASSIC_FEATURES, VM_N_CANDIDATES, VM_N_CUES, VM_N_CLUES};
/* Fills the frames and proposals from sound at VM_SPEECH_RATE_HZ. */
G_MODULE_EXPORT void vm_bridge_measure(const Tables *tables, const float *samples, int n_samples,
                                       gboolean is_wide);
/* From those, fills the features and the path's octaves. */
G_MODULE_EXPORT void vm_bridge_describe(const Tables *tables, const VmNetwork *pitch, int n_frames);
/* From those, the odds and the slips, fills the labels, the track's octaves and the clues. */
G_MODULE_EXPORT void vm_bridge_review(const Tables *tables, const VmNetwork *pitch, int n_frames);

static void copy_proposals(const VmProposals *proposals, VmSpan frames, gpointer all)
{
    memcpy((VmProposals *)all + frames.start, proposals,
           vm_span_length(frames) * sizeof *proposals);
}

void vm_bridge_measure(const Tables *tables, const float *samples, int n_samples, gboolean is_wide)
{
    g_autoptr(VmSound) recording = vm_sound_new_take(
        g_memdup2(samples, n_samples * sizeof *samples), n_samples, VM_SPEECH_RATE_HZ);
    g_autoptr(VmSpeech) speech = vm_speech_new(recording, NULL, NULL);
    const gint64 n_frames = vm_count_frames(n_samples, VM_SPEECH_RATE_HZ);
    g_autofree VmTwoPole *two_poles = g_new0(VmTwoPole, n_frames);
    const VmMeasuring measuring = {speech,
                                   is_wide ? VM_PITCH_MIN_HZ : VM_SEARCH_LOW_HZ,
                                   is_wide ? VM_PITCH_MAX_HZ : VM_SEARCH_HIGH_HZ,
                                   n_frames,
                                   tables->frames,
                                   two_poles,
                                   copy_proposals,
                                   tables->proposals};
    vm_measure(&measuring, NULL, NULL);
}

static VmPitchPath *find_path(const Tables *tables, const VmNetwork *pitch, int n_frames,
                              VmAnalysis *analysis)
{
    for (int i = 0; i < n_frames; i += PIECE_FRAMES)
        vm_weigh_candidates(pitch, tables->proposals + i, MIN(PIECE_FRAMES, n_frames - i),
                            analysis->candidates + i, tables->frames + i);
    return vm_pitch_path_find(analysis->candidates, n_frames, NULL, NULL, NULL);
}

void vm_bridge_describe(const Tables *tables, const VmNetwork *pitch, int n_frames)
{
    g_autoptr(VmAnalysis) analysis = vm_analysis_new(n_frames);
    g_autoptr(VmPitchPath) path = find_path(tables, pitch, n_frames, analysis);
    g_autoptr(VmContext) context = vm_context_new(tables->frames, path);
    vm_features_read(context, (VmSpan){0, n_frames}, tables->features);
    memcpy(tables->octaves, context->octave, n_frames * sizeof *context->octave);
}

static void plant(VmAnalysis *analysis, gint64 i, Slip slip)
{
    const VmSpan span = vm_span_widen((VmSpan){i * VM_HOP, i * VM_HOP}, VM_HOP / 2);
    if (slip.label >= 0)
        vm_labels_set(&analysis->labels,
                      (VmStretch){span, (VmLabel)slip.label, VM_STATE_AUTOMATIC});
    vm_pitch_track_set(&analysis->pitch, i, slip.pitch_ratio * analysis->pitch->hz[i],
                       VM_STATE_AUTOMATIC);
}

void vm_bridge_review(const Tables *tables, const VmNetwork *pitch, int n_frames)
{
    const VmSound recording = {NULL, (gint64)n_frames * VM_HOP, VM_SPEECH_RATE_HZ};
    g_autoptr(VmAnalysis) analysis = vm_analysis_new(n_frames);
    g_autoptr(VmPitchPath) path = find_path(tables, pitch, n_frames, analysis);
    g_autoptr(VmContext) context = vm_context_new(tables->frames, path);
    g_autofree guint8 *voiced =
        vm_conclude_labels(analysis, context, tables->odds, &(VmAnalysisOptions){0}, &recording);
    vm_conclude_pitch(analysis, path, voiced, VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ);
    for (int i = 0; i < n_frames; i++)
        plant(analysis, i, tables->slips[i]);

    const VmReading reading = {analysis->labels, analysis->pitch, analysis, VM_SPEECH_RATE_HZ};
    vm_clues_read(&reading, (VmSpan){0, n_frames}, tables->clues);
    for (int i = 0; i < n_frames; i++) {
        tables->labels[i] = vm_reading_label(&reading, i);
        tables->octaves[i] = log2f(analysis->pitch->hz[i]);
    }
}
