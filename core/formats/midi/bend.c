#include "core/formats/midi/bend.h"

#include <math.h>

/* Steps that follow each other as fast as this are one movement. */
#define STEP_S 0.03
#define TOLERANCE 0.02 /* semitones */

/* The last at or before that time. */
static guint search(const GArray *bends, double time_s)
{
    guint low = 0;
    for (guint high = bends->len; high - low > 1;) {
        const guint middle = (low + high) / 2;
        *(g_array_index(bends, VmBreakpoint, middle).time_s <= time_s ? &low : &high) = middle;
    }
    return low;
}

/* Drops the points that a straight line passes closely, by narrowing the slopes that it may have.
 */
static guint thin_out(VmBreakpoint *points, guint n)
{
    guint n_kept = 1;
    double least = -INFINITY;
    double most = INFINITY;
    for (guint i = 1; i + 1 < n; i++) {
        const VmBreakpoint *last = &points[n_kept - 1];
        const double run_s = points[i].time_s - last->time_s;
        least = MAX(least, (points[i].value - TOLERANCE - last->value) / run_s);
        most = MIN(most, (points[i].value + TOLERANCE - last->value) / run_s);
        const double slope =
            (points[i + 1].value - last->value) / (points[i + 1].time_s - last->time_s);
        if (slope < least || slope > most) {
            points[n_kept++] = points[i];
            least = -INFINITY;
            most = INFINITY;
        }
    }
    points[n_kept] = points[n - 1];
    return n_kept + 1;
}

static void add_point(GArray *points, double time_s, double value)
{
    const VmBreakpoint point = {time_s, CLAMP(value, -VM_MAX_BEND, VM_MAX_BEND)};
    g_array_append_val(points, point);
}

VmCurve *vm_midi_bend_new(const VmMidiLine *line, const VmMidiNote *note)
{
    const VmBreakpoint *step = (const VmBreakpoint *)(gpointer)line->bends->data;
    const VmBreakpoint *end = step + line->bends->len;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    step += search(line->bends, note->start_s);
    add_point(points, 0, step->value);
    for (step++; step < end && step->time_s < note->end_s; step++) {
        const double time_s = step->time_s - note->start_s;
        if (time_s - STEP_S > g_array_index(points, VmBreakpoint, points->len - 1).time_s)
            add_point(points, time_s - STEP_S, step[-1].value);
        add_point(points, time_s, step->value);
    }
    VmBreakpoint *first = &g_array_index(points, VmBreakpoint, 0);
    return points->len == 1 ? vm_curve_new_constant(first->value)
                            : vm_curve_new(first, thin_out(first, points->len));
}
