/* Pitch-synchronous linear prediction (Moorer 1979, section 4). A window of exactly one period
 * cannot capture the pitch in the filter, and overlaps a boundary by a period at most. */
#include "core/synthesis/estimate.h"

#include "core/dsp/burg.h"
#include "core/dsp/lpc.h"

/* The window opens this much of a period before the mark, so as to hold the whole pulse. */
#define LEAD 0.15

static void estimate_period(const VmSound *sound, int order, VmFrame *frame)
{
    const int n = MAX((int)lround(frame->length), 1);
    const gint64 start = llround(frame->start - LEAD * frame->length);
    g_autofree float *x = g_new(float, order + n);
    vm_sound_read(sound, (VmSpan){start - order, start + n}, x);

    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += x[order + i];
    for (int i = 0; i < order + n; i++)
        x[i] -= (float)(sum / n);

    const double power = vm_burg(x, n, order, frame->filter);
    frame->level = (float)(sqrt(power) / vm_lpc_residual_ratio(frame->filter, order));
}

VmFrames *vm_estimate(const VmVoice *voice, VmSpan span, int n_extra, gboolean with_silent)
{
    g_autoptr(GArray) marks = vm_marks_list(voice->marks, span, n_extra + 1);
    VmFrames *frames = vm_frames_new(marks, vm_voice_get_order(voice));
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        frame->label = vm_labels_at(voice->labels, llround(vm_frame_middle(frame)));
        if (with_silent || frame->label != VM_LABEL_SILENT)
            estimate_period(voice->sound, frames->order, frame);
    }
    return frames;
}
