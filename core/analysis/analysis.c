#include "core/analysis/analysis.h"

#include "core/analysis/conclude.h"
#include "core/analysis/labels/adapt.h"
#include "core/analysis/measure.h"
#include "core/analysis/pitch/strength.h"

typedef struct {
    VmMeasuring measuring;
    VmAnalysis *analysis;
} Listening;

static void take_proposals(const VmProposals *proposals, VmSpan frames, gpointer data)
{
    const Listening *listening = data;
    vm_weigh_candidates(vm_trained_pitch(), proposals, (int)vm_span_length(frames),
                        listening->analysis->candidates + frames.start,
                        listening->measuring.frames + frames.start);
}

/* Measures the frames, and finds the path through their candidates. */
static VmPitchPath *listen_for_pitch(Listening *listening, const guint8 *voiced, VmJob job,
                                     GError **error)
{
    const VmJob first = vm_job_part(&job, 0, 0.92);
    const VmJob second = vm_job_part(&job, 0.92, 1);
    if (!vm_measure(&listening->measuring, &first, error))
        return NULL;
    return vm_pitch_path_find(listening->analysis->candidates, listening->measuring.n_frames,
                              voiced, &second, error);
}

VmAnalysis *vm_analyse(const VmSound *recording, const VmSpeech *speech,
                       const VmAnalysisOptions *options, const VmLabels *corrected,
                       const VmJob *job, GError **error)
{
    const gint64 n_frames = vm_count_frames(recording->n_samples, recording->rate_hz);
    const gboolean is_bounded = options->pitch_high_hz > 0;
    const double low_hz = is_bounded ? options->pitch_low_hz : VM_SEARCH_LOW_HZ;
    const double high_hz = is_bounded ? options->pitch_high_hz : VM_SEARCH_HIGH_HZ;
    g_autoptr(VmAnalysis) analysis = vm_analysis_new(n_frames);
    g_autofree VmFrame *frames = g_new0(VmFrame, n_frames);
    /* A range can widen the search for voice, but a narrow one does not make a voice unvoiced. */
    Listening listening = {
        .measuring = {speech, MIN(low_hz, VM_SEARCH_LOW_HZ), MAX(high_hz, VM_SEARCH_HIGH_HZ),
                      n_frames, frames, analysis->two_poles, take_proposals, &listening},
        .analysis = analysis,
    };
    const double share = is_bounded ? 0.55 : 1;
    g_autoptr(VmPitchPath) path =
        listen_for_pitch(&listening, NULL, vm_job_part(job, 0, 0.85 * share), error);
    if (!path)
        return NULL;

    g_autoptr(VmContext) context = vm_context_new(frames, path);
    const VmJob labelling = vm_job_part(job, 0.85 * share, share);
    g_autofree VmOdds *odds = vm_classify_weigh(context, options->classifier, &labelling, error);
    if (!odds)
        return NULL;
    if (options->learns && corrected)
        vm_adapt(context, corrected, recording->rate_hz, odds);
    g_autofree guint8 *voiced = vm_conclude_labels(analysis, context, odds, options, recording);

    if (is_bounded) {
        listening.measuring.low_hz = low_hz;
        listening.measuring.high_hz = high_hz;
        vm_pitch_path_free(path);
        path = listen_for_pitch(&listening, voiced, vm_job_part(job, share, 1), error);
        if (!path)
            return NULL;
    }
    vm_conclude_pitch(analysis, path, voiced, low_hz, high_hz);
    return g_steal_pointer(&analysis);
}
