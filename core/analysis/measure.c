#include "core/analysis/measure.h"

#include "core/analysis/frames/shape.h"

#include <glib/gi18n.h>

/* Small enough for a piece's signals to stay in the processor's cache. */
#define PIECE_FRAMES 160

typedef struct {
    const VmMeasuring *measuring;
    double gain;
} Pass;

/* Brings the highest sample to 1, so that nothing later depends on the recording's level. */
static double find_gain(const VmSound *speech)
{
    enum {
        N_LANES = 16
    };
    float peaks[N_LANES] = {0};
    gint64 i = 0;
    for (; i + N_LANES <= speech->n_samples; i += N_LANES)
        for (int k = 0; k < N_LANES; k++)
            peaks[k] = MAX(peaks[k], fabsf(speech->samples[i + k]));
    for (; i < speech->n_samples; i++)
        peaks[0] = MAX(peaks[0], fabsf(speech->samples[i]));
    return 1.0 / vm_greatest(peaks, N_LANES, FLT_MIN);
}

static float hop_power(const float *centre)
{
    float sums[8] = {0};
    for (int i = -VM_HOP / 2; i < VM_HOP / 2; i += 8)
        for (int k = 0; k < 8; k++)
            sums[k] += centre[i + k] * centre[i + k];
    return vm_sum(sums, 8) * VM_FRAMES_PER_S / VM_SPEECH_RATE_HZ;
}

static void measure_piece(gsize index, gpointer data)
{
    const Pass *pass = data;
    const VmMeasuring *m = pass->measuring;
    const VmSpan frames = vm_piece_frames(index, m->n_frames, PIECE_FRAMES);
    g_autoptr(VmViews) views = vm_views_new(m->speech, frames, pass->gain);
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
    Pass pass = {measuring, find_gain(measuring->speech)};
    return vm_job_run_parallel(job, _("Listening for pitch"),
                               vm_count_pieces(measuring->n_frames, PIECE_FRAMES), measure_piece,
                               &pass, error);
}
