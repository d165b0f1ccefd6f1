#include "core/analysis/conclude.h"

#include "core/analysis/frames/decision.h"
#include "core/analysis/pitch/gaps.h"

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

static VmStanding find_standing(const VmContext *context, gint64 i)
{
    return (VmStanding){context->level_db[i] - context->loud_db[i],
                        vm_context_clearance_db(context, i), context->held_share[i]};
}

guint8 *vm_conclude_labels(VmAnalysis *analysis, const VmContext *context, const VmOdds *odds,
                           const VmAnalysisOptions *options, const VmSound *recording)
{
    const gint64 n = context->n_frames;
    g_autofree guint8 *labels = g_new0(guint8, n);
    vm_classify_decide(context, odds, options, labels, analysis->posteriors);
    analysis->labels = labels_from_frames(labels, n, recording);

    guint8 *voiced = g_new0(guint8, n);
    for (gint64 i = 0; i < n; i++) {
        voiced[i] = labels[i] == VM_LABEL_VOICED;
        analysis->off_pitch[i] = vm_probability(odds[i].off_pitch);
        analysis->standings[i] = find_standing(context, i);
    }
    return voiced;
}

void vm_conclude_pitch(VmAnalysis *analysis, const VmPitchPath *path, const guint8 *voiced,
                       double low_hz, double high_hz)
{
    g_autofree float *hz = vm_pitch_fill_gaps(path->chosen, voiced, path->n_frames);
    analysis->pitch = vm_pitch_track_new(path->n_frames);
    for (gint64 i = 0; i < path->n_frames; i++)
        vm_pitch_track_set(&analysis->pitch, i, CLAMP(hz[i], low_hz, high_hz), VM_STATE_AUTOMATIC);
}
