#include "core/analysis/analysis.h"

#include "core/analysis/labels/classify.h"
#include "core/analysis/measure.h"
#include "core/analysis/pitch/gaps.h"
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

static VmPitchTrack *track_from_path(const VmPitchPath *path, const guint8 *voiced,
                                     const VmMeasuring *bounds)
{
    g_autofree float *hz = vm_pitch_fill_gaps(path->chosen, voiced, path->n_frames);
    VmPitchTrack *track = vm_pitch_track_new(path->n_frames);
    for (gint64 i = 0; i < path->n_frames; i++)
        vm_pitch_track_set(&track, i, CLAMP(hz[i], bounds->low_hz, bounds->high_hz),
                           VM_STATE_AUTOMATIC);
    return track;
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
    analysis->off_pitch = g_new0(float, n_frames);
    return analysis;
}

VmAnalysis *vm_analyse(const VmSound *recording, const VmSound *speech,
                       const VmAnalysisOptions *options, const VmJob *job, GError **error)
{
    const gint64 n_frames = vm_count_frames(recording->n_samples, recording->rate_hz);
    g_autoptr(VmAnalysis) analysis = analysis_new(n_frames);
    g_autofree VmFrame *frames = g_new0(VmFrame, n_frames);
    Listening listening = {
        .measuring = {speech, VM_SEARCH_LOW_HZ, VM_SEARCH_HIGH_HZ, n_frames, frames,
                      analysis->two_poles, take_proposals, &listening},
        .analysis = analysis,
    };
    const gboolean is_bounded = options->pitch_high_hz > 0;
    const double share = is_bounded ? 0.55 : 1;
    g_autoptr(VmPitchPath) path =
        listen_for_pitch(&listening, NULL, vm_job_part(job, 0, 0.85 * share), error);
    if (!path)
        return NULL;

    g_autoptr(VmContext) context = vm_context_new(frames, path);
    g_autofree guint8 *voiced = g_new0(guint8, n_frames);
    g_autofree guint8 *labels = g_new0(guint8, n_frames);
    const VmVerdict verdict = {voiced, labels, analysis->posteriors, analysis->off_pitch};
    const VmJob labelling = vm_job_part(job, 0.85 * share, share);
    if (!vm_classify(context, options, &verdict, &labelling, error))
        return NULL;
    analysis->labels = labels_from_frames(labels, n_frames, recording);

    /* Whether a frame is voiced does not depend on where the user wants its pitch. */
    if (is_bounded) {
        listening.measuring.low_hz = options->pitch_low_hz;
        listening.measuring.high_hz = options->pitch_high_hz;
        vm_pitch_path_free(path);
        path = listen_for_pitch(&listening, voiced, vm_job_part(job, share, 1), error);
        if (!path)
            return NULL;
    }
    analysis->pitch = track_from_path(path, voiced, &listening.measuring);
    return g_steal_pointer(&analysis);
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
    g_free(analysis->off_pitch);
}

void vm_analysis_unref(VmAnalysis *analysis)
{
    g_atomic_rc_box_release_full(analysis, clear_analysis);
}
