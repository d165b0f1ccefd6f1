/* How much like a vowel a recording is from moment to moment. Sonority is a level in which the
 * bands of the upper formants count most, as m, n, l and z are weak there however loud they are. */
#pragma once

#include "core/base/sound.h"

#define VM_SONORITY_FRAMES_PER_S 100
#define VM_N_SONORITY_BANDS 5

typedef struct {
    float sonority_db;
    float level_db;
    float bands_db[VM_N_SONORITY_BANDS];
} VmSonorityFrame;

/* Frames lie on one grid for the whole recording, and depend on its samples alone. */
typedef struct {
    gint64 first; /* the place of frames[0] on the grid */
    int n_frames; /* at least 1 */
    int rate_hz;
    VmSonorityFrame frames[];
} VmSonority;

/* The frames within `span`, or the next one if it holds none. Free it with g_free(). */
VmSonority *vm_sonority_new(const VmSound *sound, VmSpan span);

/* The sample at an index, which may have a fraction. */
gint64 vm_sonority_to_sample(const VmSonority *sonority, double index);
/* The indices of the frames within `span`, or that of a frame next to it if it holds none. */
VmSpan vm_sonority_find_frames(const VmSonority *sonority, VmSpan span);
/* The most by which a frame lies under one before it and one after it. */
double vm_sonority_find_dip_db(const VmSonority *sonority);
