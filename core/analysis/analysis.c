#include "core/analysis/analysis.h"

#include "core/analysis/classify.h"
#include "core/analysis/measure.h"
#include "core/analysis/pitch-path.h"
#include "core/analysis/strength.h"

static void take_proposals(const VmProposals *proposals, VmSpan frames, gpointer data)
{
    VmAnalysis *analysis = data;
    vm_weigh_candidates(proposals, (int)vm_span_length(frames),
                        analysis->candidates + frames.start);
}

/* Each frame labels the samples that are nearer to it than to any other. */
static VmLabels *labels_from_frames(const guint8 *frame_labels, gint64 n_frames,
                                    const VmSound *recording)
{
    VmLabels *labels = vm_labels_new(recording->n_samples);
    VmSpan span = {0};
    for (gint64 start = 0, end = 0; start < n_frames; start = end) {
        end = vm_run_end(frame_labels, start, n_frames);
        const gint64 between = vm_frame_to_sample(2 * end - 1, recording->rate_hz) / 2;
        span = (VmSpan){span.end, end < n_frames ? between : recording->n_samples};
        vm_labels_set(&labels, (VmStretch){span, frame_labels[start], VM_STATE_AUTOMATIC});
    }
    return labels;
}

static VmAnalysis *analysis_new(gint64 n_frames)
{
    VmAnalysis *analysis = g_atomic_rc_box_new0(VmAnalysis);
    analysis->posteriors = g_malloc0_n(n_frames, sizeof *analysis->posteriors);
    analysis->candidates = g_malloc0_n(n_frames, sizeof *analysis->candidates);
    analysis->two_poles = g_new0(VmTwoPole, n_frames);
    return analysis;
}

VmAnalysis *vm_analyse(const VmSound *recording, const VmSound *speech,
                       const VmAnalysisOptions *options, const VmJob *job, GError **error)
{
    const gint64 n_frames = vm_count_frames(recording->n_samples, recording->rate_hz);
    g_autoptr(VmAnalysis) analysis = analysis_new(n_frames);
    g_autofree VmFrame *frames = g_new0(VmFrame, n_frames);
    const VmMeasuring measuring = {
        .speech = speech,
        .low_hz = options->pitch_low_hz > 0 ? options->pitch_low_hz : VM_SEARCH_LOW_HZ,
        .high_hz = options->pitch_high_hz > 0 ? options->pitch_high_hz : VM_SEARCH_HIGH_HZ,
        .n_frames = n_frames,
        .frames = frames,
        .two_poles = analysis->two_poles,
        .propose = take_proposals,
        .propose_data = analysis,
    };
    VmJob part = vm_job_part(job, 0, 0.8);
    if (!vm_measure(&measuring, &part, error))
        return NULL;

    g_autoptr(VmContext) context = vm_context_new(frames, n_frames);
    g_autofree guint8 *voiced = g_new0(guint8, n_frames);
    g_autofree guint8 *labels = g_new0(guint8, n_frames);
    part = vm_job_part(job, 0.8, 0.93);
    if (!vm_classify(context, options, &(VmVerdict){voiced, labels, analysis->posteriors}, &part,
                     error))
        return NULL;
    analysis->labels = labels_from_frames(labels, n_frames, recording);

    const VmPathEvidence evidence = {n_frames, analysis->candidates, voiced, measuring.low_hz,
                                     measuring.high_hz};
    part = vm_job_part(job, 0.93, 1);
    analysis->pitch = vm_pitch_path_find(&evidence, &part, error);
    return analysis->pitch ? g_steal_pointer(&analysis) : NULL;
}

VmAnalysis *vm_analysis_ref(VmAnalysis *analysis)
{
    return g_atomic_rc_box_acquire(analysis);
}

static void clear_analysis(gpointer data)
{
    VmAnalysis *analysis = data;
    g_clear_pointer(&analysis->labels, vm_labels_unref);
    g_clear_pointer(&analysis->pitch, vm_pitch_track_unref);
    g_free(analysis->posteriors);
    g_free(analysis->candidates);
    g_free(analysis->two_poles);
}

void vm_analysis_unref(VmAnalysis *analysis)
{
    g_atomic_rc_box_release_full(analysis, clear_analysis);
}
