/* A map between the samples of a recording and those of a result. It is kept as its corners, so its
 * size follows the curves and not the length. Beyond its ends, time is not stretched. */
#pragma once

#include <glib.h>

typedef struct {
    double origin;   /* samples of the recording */
    double position; /* samples of the result */
    double ramp;     /* how much the stretch grows with each sample, up to the next corner */
} VmCorner;

/* Where the stretch ramps, the map runs in straight lines from one pitch frame to the next. */
typedef struct {
    GArray *corners; /* of VmCorner, with rising positions */
    double frame_length;
} VmTimeWarp;

/* Only if the origins rise too. */
double vm_time_warp_to_result(const VmTimeWarp *warp, double origin);
/* The same, and quicker if that corner is the next after `origin`. */
double vm_time_warp_to_result_before(const VmTimeWarp *warp, guint corner, double origin);
double vm_time_warp_to_origin(const VmTimeWarp *warp, double position);
