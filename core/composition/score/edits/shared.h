/* What the edits share among themselves. */
#pragma once

#include "core/composition/score/edits.h"

typedef struct {
    double start_s;
    double end_s;
} VmClipsExtent;

/* Of an array from vm_score_pick() that is not empty. */
VmClipsExtent vm_clips_find_extent(const GPtrArray *clips);
/* The clip before `clip` in its part, which must be in the sorted `score`; NULL if that one ends
 * before `clip` starts. */
VmClip *vm_clip_find_touching(const VmScore *score, const VmClip *clip);
/* Keeps the bend in step with the new length. */
void vm_clip_set_duration(VmClip *clip, double duration_s);

/* Each returns a new bend, or NULL for NULL. This one is what lies between two of its times. */
VmCurve *vm_bend_cut(const VmCurve *bend, double start_s, double end_s);
VmCurve *vm_bend_reverse(const VmCurve *bend, double duration_s);
/* Takes `bend`. */
void vm_clip_take_bend(VmClip *clip, VmCurve *bend);
