#include "core/composition/time-warp.h"

#include <math.h>
#include <stddef.h>

static double field_of(const VmCorner *corner, gsize offset)
{
    return *(const double *)((const char *)corner + offset);
}

/* The corners on either side of where a field has `value`; beyond the ends, one is made up. */
static void bracket(const VmTimeWarp *warp, gsize offset, double value, VmCorner *from,
                    VmCorner *to)
{
    const VmCorner *low = &g_array_index(warp->corners, VmCorner, 0);
    const VmCorner *high = low + warp->corners->len - 1;
    if (value < field_of(low, offset) || value >= field_of(high, offset)) {
        const VmCorner *end = value < field_of(low, offset) ? low : high;
        *from = (VmCorner){end->origin, end->position, 0};
        *to = (VmCorner){end->origin + 1, end->position + 1, 0};
        return;
    }
    while (high - low > 1) {
        const VmCorner *middle = low + (high - low) / 2;
        if (field_of(middle, offset) <= value)
            low = middle;
        else
            high = middle;
    }
    *from = *low;
    *to = *high;
}

static double stretch_at(VmCorner from, VmCorner to, double origin)
{
    return (to.position - from.position) / (to.origin - from.origin) +
           from.ramp * (origin - (from.origin + to.origin) / 2);
}

/* A straight piece of the map. */
typedef struct {
    double origin;
    double position;
    double stretch;
} Line;

static Line find_line(const VmTimeWarp *warp, VmCorner from, VmCorner to, double origin)
{
    if (from.ramp == 0)
        return (Line){from.origin, from.position, stretch_at(from, to, origin)};
    const double frame = floor(origin / warp->frame_length) * warp->frame_length;
    const double start = MAX(frame, from.origin);
    const double end = MIN(frame + warp->frame_length, to.origin);
    return (Line){
        start,
        from.position + (start - from.origin) * stretch_at(from, to, (from.origin + start) / 2),
        stretch_at(from, to, (start + end) / 2),
    };
}

static double find_position(const VmTimeWarp *warp, VmCorner from, VmCorner to, double origin)
{
    const Line line = find_line(warp, from, to, origin);
    return line.position + (origin - line.origin) * line.stretch;
}

double vm_time_warp_to_result(const VmTimeWarp *warp, double origin)
{
    VmCorner from;
    VmCorner to;
    bracket(warp, offsetof(VmCorner, origin), origin, &from, &to);
    return find_position(warp, from, to, origin);
}

double vm_time_warp_to_result_before(const VmTimeWarp *warp, guint corner, double origin)
{
    const VmCorner *to = &g_array_index(warp->corners, VmCorner, corner);
    return corner > 0 && origin >= to[-1].origin && origin < to->origin
               ? find_position(warp, to[-1], *to, origin)
               : vm_time_warp_to_result(warp, origin);
}

double vm_time_warp_to_origin(const VmTimeWarp *warp, double position)
{
    VmCorner from;
    VmCorner to;
    bracket(warp, offsetof(VmCorner, position), position, &from, &to);
    const double since = position - from.position;
    if (from.ramp == 0)
        return from.origin + since * ((to.origin - from.origin) / (to.position - from.position));

    /* The parabola that the lines follow says which of them it is. */
    const double first = stretch_at(from, to, from.origin);
    const double near =
        from.origin + 2 * since / (first + sqrt(MAX(first * first + 2 * from.ramp * since, 0)));
    const Line line = find_line(warp, from, to, near);
    return line.origin + (position - line.position) / line.stretch;
}
