/* Where a sung pitch steps from one note to another. Vibrato, scoops and the slides of speech are
 * no steps. Contours are in semitones, at VM_FRAMES_PER_S. */
#pragma once

#include <glib.h>

/* An array of guint, in rising order: the frames at which further notes begin. */
GArray *vm_pitch_steps_find(const double *contour, guint n_frames);

/* Of at least one frame. */
double vm_contour_find_median(const double *contour, guint n_frames);
