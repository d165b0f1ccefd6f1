/* A piece of the speech, scaled to a standard level and filtered in the ways that analysis needs.
 */
#pragma once

#include "core/analysis/frames/frame.h"

/* Samples that may be read before the first frame's centre and after the last's. */
#define VM_VIEWS_REACH 640

/* Each signal points at the centre of the piece's first frame. */
typedef struct {
    int n_frames;
    const float *speech;
    const float *voice_band;
    const float *view[VM_N_VIEWS];
    float *storage;
} VmViews;

VmViews *vm_views_new(const VmSound *speech, VmSpan frames, double gain);
void vm_views_free(VmViews *views);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmViews, vm_views_free)
