#include "core/synthesis/voice.h"

#include "core/dsp/lpc.h"
#include "core/dsp/response.h"
#include "core/synthesis/estimate.h"

#include <glib/gi18n.h>

#define USUAL_PITCH_HZ 150

double vm_typical_pitch_hz(const VmLabels *labels, const VmPitchTrack *pitch, int rate_hz)
{
    gint64 counts[(int)VM_PITCH_MAX_HZ + 1] = {0};
    gint64 n_voiced = 0;
    for (gsize i = 0; i < vm_labels_get_n_stretches(labels); i++) {
        const VmStretch *stretch = &vm_labels_get_stretches(labels)[i];
        if (stretch->label != VM_LABEL_VOICED)
            continue;
        const VmSpan frames = vm_pitch_track_frames_in(pitch, stretch->span, rate_hz);
        for (gint64 frame = frames.start; frame < frames.end; frame++)
            counts[lroundf(pitch->hz[frame])]++;
        n_voiced += vm_span_length(frames);
    }
    if (n_voiced == 0)
        return USUAL_PITCH_HZ;

    int hz = 0;
    for (gint64 n_lower = counts[0]; 2 * n_lower < n_voiced; n_lower += counts[hz])
        hz++;
    return hz;
}

int vm_voice_get_order(const VmVoice *voice)
{
    return vm_recipe_make(voice).filter.order;
}

static gboolean visit_span(const VmVoice *voice, VmSpan span, VmPeriodFunc visit, gpointer data,
                           GError **error)
{
    const VmRecipe recipe = vm_recipe_make(voice);
    g_autoptr(VmFrames) frames = vm_estimate(&recipe, span, 0, TRUE);
    for (int i = 0; i < frames->n; i++) {
        const VmFrame *frame = &frames->at[i];
        const VmPeriod period = {
            .start = frame->start,
            .length = frame->length,
            .label = frame->label,
            .gain = frame->level * vm_lpc_residual_ratio(frame->filter, frames->n_coefficients),
            .reflection = frame->filter,
        };
        if (frame->start >= (double)span.start && !visit(&period, data, error))
            return FALSE;
    }
    return TRUE;
}

gboolean vm_voice_foreach_period(const VmVoice *voice, VmPeriodFunc visit, gpointer data,
                                 const VmJob *job, GError **error)
{
    const VmSound *sound = voice->sound;
    for (gint64 start = 0; start < sound->n_samples; start += sound->rate_hz) {
        const VmSpan second = {start, MIN(start + sound->rate_hz, sound->n_samples)};
        if (!vm_job_step(job, _("Fitting filters"), (double)start / (double)sound->n_samples,
                         error) ||
            !visit_span(voice, second, visit, data, error))
            return FALSE;
    }
    return TRUE;
}

void vm_voice_get_envelope(const VmVoice *voice, gint64 sample, int n_points, float *power)
{
    const VmRecipe recipe = vm_recipe_make(voice);
    g_autoptr(VmFrames) frames = vm_estimate(&recipe, (VmSpan){sample, sample}, 0, TRUE);
    const VmFrame *frame = &frames->at[0];
    g_autoptr(VmCircle) circle = vm_circle_new(G_PI / (n_points - 1), n_points);
    vm_response(frame->filter, frames->n_coefficients, 1, circle, power);
    for (int i = 0; i < n_points; i++)
        power[i] *= frame->level * frame->level;
}
