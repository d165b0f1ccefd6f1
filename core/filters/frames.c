#include "core/filters/frames.h"

#define VOICED_CENTRE 0.08

VmFrames *vm_frames_new(const GArray *slots, int n_coefficients)
{
    VmFrames *frames = g_new(VmFrames, 1);
    frames->n = (int)slots->len;
    frames->n_coefficients = n_coefficients;
    frames->at = g_new0(VmFrame, frames->n);
    frames->filters = g_new0(float, (gsize)frames->n *n_coefficients);
    for (int i = 0; i < frames->n; i++) {
        const VmSlot *slot = &g_array_index(slots, VmSlot, i);
        VmFrame *frame = &frames->at[i];
        frame->start = slot->start;
        frame->length = slot->length;
        frame->origin = vm_frame_middle(frame);
        frame->label = slot->label;
        frame->filter = frames->filters + (gsize)i * n_coefficients;
    }
    return frames;
}

void vm_frames_free(VmFrames *frames)
{
    g_free(frames->at);
    g_free(frames->filters);
    g_free(frames);
}

double vm_frame_centre(const VmFrame *frame)
{
    return frame->start + (frame->label == VM_LABEL_VOICED ? VOICED_CENTRE : 0.5) * frame->length;
}
