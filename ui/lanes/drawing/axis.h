/* How a lane spreads samples over its width. x counts from the left of the plot. */
#pragma once

#include "ui/state/view.h"

typedef struct {
    VmRange range;
    double width;
} VmAxis;

static inline double vm_axis_samples_per_px(const VmAxis *axis)
{
    return axis->range.length / axis->width;
}

static inline double vm_axis_x(const VmAxis *axis, double sample)
{
    return (sample - axis->range.start) / vm_axis_samples_per_px(axis);
}

/* The same on a whole pixel, and never so far out of sight that it overflows in drawing. */
static inline double vm_axis_pixel(const VmAxis *axis, gint64 sample)
{
    const double reach_px = 32;

    return round(fmin(fmax(vm_axis_x(axis, (double)sample), -reach_px), axis->width + reach_px));
}

static inline double vm_axis_position(const VmAxis *axis, double x)
{
    return axis->range.start + x * vm_axis_samples_per_px(axis);
}

static inline gint64 vm_axis_sample(const VmAxis *axis, double x)
{
    return llround(vm_axis_position(axis, x));
}

/* Every sample that shows, even in part. */
static inline VmSpan vm_axis_span(const VmAxis *axis)
{
    return (VmSpan){(gint64)floor(axis->range.start),
                    (gint64)ceil(axis->range.start + axis->range.length) + 1};
}
