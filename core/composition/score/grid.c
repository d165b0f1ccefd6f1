#include "core/composition/score/grid.h"

#include <math.h>

#define OCTAVE 12
#define ALL_NOTES 0xFFFU
/* A beat is found to the sample, and so is seldom exactly on its line. */
#define ON_LINE_S 0.002

double vm_grid_get_beat_s(const VmGrid *grid)
{
    return 60 / grid->tempo_bpm;
}

double vm_grid_get_step_s(const VmGrid *grid)
{
    return vm_grid_get_beat_s(grid) / grid->steps_per_beat;
}

double vm_grid_snap_time_s(const VmGrid *grid, double time_s)
{
    return round(time_s / vm_grid_get_step_s(grid)) * vm_grid_get_step_s(grid);
}

double vm_grid_step_time_s(const VmGrid *grid, double time_s, int steps)
{
    const double step_s = vm_grid_get_step_s(grid);
    const double near_s = MIN(ON_LINE_S, step_s / 4);
    const double line =
        steps > 0 ? floor((time_s + near_s) / step_s) : ceil((time_s - near_s) / step_s);
    return (line + steps) * step_s;
}

gboolean vm_grid_has_note(const VmGrid *grid, int note)
{
    const int degree = ((note - grid->scale_root) % OCTAVE + OCTAVE) % OCTAVE;
    return !(grid->scale & ALL_NOTES) || (grid->scale >> degree & 1);
}

static int find_from(const VmGrid *grid, int note, int direction)
{
    while (!vm_grid_has_note(grid, note))
        note += direction;
    return note;
}

double vm_grid_snap_note(const VmGrid *grid, double note)
{
    const int below = find_from(grid, (int)floor(note), -1);
    const int above = find_from(grid, (int)ceil(note), 1);
    return note - below <= above - note ? below : above;
}

double vm_grid_step_note(const VmGrid *grid, double note, int steps)
{
    const int direction = steps > 0 ? 1 : -1;
    int reached = (int)lround(note);
    for (int i = 0; i < ABS(steps); i++)
        reached = find_from(grid, reached + direction, direction);
    return reached;
}
