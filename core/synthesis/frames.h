/* The parameters of a run of periods: all that synthesis knows of the recording. */
#pragma once

#include "core/analysis/labels.h"

typedef struct {
    double start; /* samples */
    double length;
    VmLabel label;
    float level;   /* the RMS that the filter is to give: the residual's, over the residual ratio */
    float *filter; /* [order] reflection coefficients */
} VmFrame;

typedef struct {
    int n;
    int order;
    VmFrame *at;
    float *filters; /* the storage behind each frame's filter */
} VmFrames;

/* Silent frames with flat filters, one from each of `marks`, an array of double, to the next. */
VmFrames *vm_frames_new(const GArray *marks, int order);
void vm_frames_free(VmFrames *frames);

static inline double vm_frame_end(const VmFrame *frame)
{
    return frame->start + frame->length;
}

static inline double vm_frame_middle(const VmFrame *frame)
{
    return frame->start + frame->length / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmFrames, vm_frames_free)
