#include "core/synthesis/frames.h"

VmFrames *vm_frames_new(const GArray *marks, int order)
{
    g_assert(marks->len > 1);
    VmFrames *frames = g_new(VmFrames, 1);
    frames->n = (int)marks->len - 1;
    frames->order = order;
    frames->at = g_new0(VmFrame, frames->n);
    frames->filters = g_new0(float, (gsize)frames->n *order);
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        frame->start = g_array_index(marks, double, i);
        frame->length = g_array_index(marks, double, i + 1) - frame->start;
        frame->label = VM_LABEL_SILENT;
        frame->filter = frames->filters + (gsize)i * order;
    }
    return frames;
}

void vm_frames_free(VmFrames *frames)
{
    g_free(frames->at);
    g_free(frames->filters);
    g_free(frames);
}
