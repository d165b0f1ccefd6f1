/* Snapping to a score's grid of time, and to its scale. */
#pragma once

#include "core/composition/score/score.h"

double vm_grid_get_beat_s(const VmGrid *grid);
double vm_grid_get_step_s(const VmGrid *grid);
/* The nearest line of the grid. */
double vm_grid_snap_time_s(const VmGrid *grid, double time_s);
/* The line that many steps later, or earlier. From between two lines, the first step ends on one.
 */
double vm_grid_step_time_s(const VmGrid *grid, double time_s, int steps);

gboolean vm_grid_has_note(const VmGrid *grid, int note);
/* The nearest note of the scale. */
double vm_grid_snap_note(const VmGrid *grid, double note);
/* The note of the scale that many steps above the nearest semitone, or below it. */
double vm_grid_step_note(const VmGrid *grid, double note, int steps);
