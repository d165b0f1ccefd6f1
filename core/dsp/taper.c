#include "core/dsp/taper.h"

#include "core/dsp/kernels.h"

VM_WIDE_LOOPS static void fill_slope(float *weights, int n, double first, double step)
{
    for (int i = 0; i < n; i++)
        weights[i] = vm_rise((float)first + (float)i * (float)step);
}

void vm_taper_fill(VmTaper window, float *weights)
{
    const VmSpan span = vm_taper_span(window);
    const gint64 peak = (gint64)ceil(window.peak);
    const double rise = window.peak - window.start;
    const double fall = window.end - window.peak;
    fill_slope(weights, (int)(peak - span.start), ((double)span.start - window.start) / rise,
               1 / rise);
    fill_slope(weights + (peak - span.start), (int)(span.end - peak),
               (window.end - (double)peak) / fall, -1 / fall);
}
