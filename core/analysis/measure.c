#include "core/analysis/measure.h"

#include "core/analysis/frames/shape.h"

#include <glib/gi18n.h>

/* Small enough for a piece's signals to stay in the processor's cache. */
#define PIECE_FRAMES 160
#define PEAK_PIECE_SAMPLES (30L * VM_SPEECH_RATE_HZ)
/* Of the work, where the speech must be made for finding the gain too. */
#define GAIN_SHARE 0.15

typedef struct {
    const VmMeasuring *measuring;
    double gain;
} Pass;

static void find_peak(gsize index, const VmSpeechExcerpt *excerpt, gpointer data)
{
    const gint64 start = (gint64)index * PEAK_PIECE_SAMPLES - excerpt->start;
    const gint64 n = MIN(PEAK_PIECE_SAMPLES, excerpt->sound->n_samples - start);
    const float *samples = excerpt->sound->samples + start;
    enum {
        N_LANES = 16
    };
    float peaks[N_LANES] = {0};
    gint64 i = 0;
    for (; i + N_LANES <= n; i += N_LANES)
        for (int k = 0; k < N_LANES; k++)
            peaks[k] = MAX(peaks[k], fabsf(samples[i + k]));
    for (; i < n; i++)
        peaks[0] = MAX(peaks[0], fabsf(samples[i]));
    ((float *)data)[index] = vm_greatest(peaks, N_LANES, FLT_MIN);
}

/* Brings the highest sample to 1, so that nothing later depends on the recording's level. */
static gboolean find_gain(const VmSpeech *speech, double *gain, const VmJob *job, GError **error)
{
    const gsize n_pieces = vm_count_pieces(speech->n_samples, PEAK_PIECE_SAMPLES);
    g_autofree float *peaks = g_new0(float, n_pieces);
    const VmSpeechPass pass = {_("Listening for pitch"), n_pieces, PEAK_PIECE_SAMPLES, find_peak,
                               peaks};
    if (!vm_speech_run(speech, &pass, job, error))
        return FALSE;
    float peak = FLT_MIN;
    for (gsize i = 0; i < n_pieces; i++)
        peak = MAX(peak, peaks[i]);
    *gain = 1.0 / peak;
    return TRUE;
}

static float hop_power(const float *centre)
{
    float sums[8] = {0};
    for (int i = -VM_HOP / 2; i < VM_HOP / 2; i += 8)
        for (int k = 0; k < 8; k++)
            sums[k] += centre[i + k] * centre[i + k];
    return vm_sum(sums, 8) * VM_FRAMES_PER_S / VM_SPEECH_RATE_HZ;
}

static void measure_piece(gsize index, const VmSpeechExcerpt *excerpt, gpointer data)
{
    const Pass *pass = data;
    const VmMeasuring *m = pass->measuring;
    const VmSpan frames = vm_piece_frames(index, m->n_frames, PIECE_FRAMES);
    const gint64 first = excerpt->start / VM_HOP;
    g_autoptr(VmViews) views = vm_views_new(
        excerpt->sound, (VmSpan){frames.start - first, frames.end - first}, pass->gain);
    g_autoptr(VmShapeMeter) meter = vm_shape_meter_new();
    g_autoptr(VmCandidateFinder) finder = vm_candidate_finder_new(views, m->low_hz, m->high_hz);
    g_autofree VmProposals *proposals = g_new(VmProposals, views->n_frames);

    for (gint64 i = 0; i < views->n_frames; i++) {
        VmFrame *frame = &m->frames[frames.start + i];
        const gint64 centre = i * VM_HOP;
        m->two_poles[frames.start + i] = vm_shape_measure(
            meter, views->speech + centre, views->voice_band + centre, &frame->shape);
        vm_candidate_finder_next(finder, &proposals[i], &frame->periodicity);
        frame->hop_power[0] = hop_power(views->view[VM_VIEW_LOW] + centre);
        frame->hop_power[1] = hop_power(views->view[VM_VIEW_WIDE] + centre);
    }
    m->propose(proposals, frames, m->propose_data);
}

gboolean vm_measure(const VmMeasuring *measuring, const VmJob *job, GError **error)
{
    const double share = measuring->speech->whole ? 0 : GAIN_SHARE;
    const VmJob first = vm_job_part(job, 0, share);
    const VmJob second = vm_job_part(job, share, 1);
    Pass pass = {.measuring = measuring};
    const VmSpeechPass pieces = {_("Listening for pitch"),
                                 vm_count_pieces(measuring->n_frames, PIECE_FRAMES),
                                 (gint64)PIECE_FRAMES * VM_HOP, measure_piece, &pass};
    return find_gain(measuring->speech, &pass.gain, &first, error) &&
           vm_speech_run(measuring->speech, &pieces, &second, error);
}
