/* Where the replica differs from the original, every 10 ms. Only what is asked for is measured,
 * unless the replica is too long to be held, and it is kept until the replica changes there. For
 * the main thread. */
#pragma once

#include "core/document/live-render.h"

typedef struct VmDifferenceTrack VmDifferenceTrack;

/* Both are borrowed, and nothing of the replica may have been rendered yet. `measured` is called
 * from the main loop when more is known. */
VmDifferenceTrack *vm_difference_track_new(const VmSound *original, VmLiveRender *replica,
                                           VmRenderedFunc measured, gpointer data);
void vm_difference_track_free(VmDifferenceTrack *track);

/* Fills out[n] for n equal parts of `length` samples from `start`, each with the greatest
 * difference in it: from 0 for none to 1 for a plain one. Up to a second is measured before it
 * returns, and the rest while the main loop is idle. */
void vm_difference_track_read(VmDifferenceTrack *track, double start, double length, int n,
                              float *out);
