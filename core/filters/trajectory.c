#include "core/filters/trajectory.h"

#include "core/filters/interpolation.h"

static gboolean sounds(const VmFrames *frames, int index)
{
    return index < frames->n && frames->at[index].label != VM_LABEL_SILENT;
}

/* The filter to use on each frame. In silence the last sound's filter rings out, then gives way to
 * the silent frames' own, which is flat, until the next sound's is put ready. */
static const float **choose_filters(const VmFrames *frames, int rate_hz)
{
    const float **filters = g_new0(const float *, frames->n);
    const VmFrame *last = NULL;
    for (int i = 0; i < frames->n; i++) {
        const VmFrame *frame = &frames->at[i];
        filters[i] = frame->filter;
        if (sounds(frames, i))
            last = frame;
        else if (sounds(frames, i + 1))
            filters[i] = frame[1].filter;
        else if (last && frame->start - vm_frame_end(last) < VM_RING_OUT_S * rate_hz)
            filters[i] = last->filter;
    }
    return filters;
}

VmLattice *vm_trajectory_new(const VmFilter *filter, const VmFrames *frames, VmSpan span)
{
    const int hop = filter->blocks.hop;
    span = vm_blocks_input(filter->blocks, span);
    VmLattice *lattice = vm_lattice_new(filter->order, hop, (int)(vm_span_length(span) / hop));
    g_autofree const float **filters = choose_filters(frames, filter->rate_hz);
    g_autoptr(VmBlend) blend = vm_blend_new(filter->interpolation, filter->order);
    int i = 0;
    for (int knot = 0; knot <= lattice->n_hops; knot++) {
        const double position = (double)(span.start + (gint64)knot * hop);
        while (vm_frame_centre(&frames->at[i + 1]) <= position)
            i++;
        const double from = vm_frame_centre(&frames->at[i]);
        const float along =
            (float)((position - from) / (vm_frame_centre(&frames->at[i + 1]) - from));
        vm_blend_set_ends(blend, filters[i], filters[i + 1]);
        vm_blend_get(blend, along, vm_lattice_knot(lattice, knot));
    }
    vm_lattice_prepare(lattice, filter->leak);
    return lattice;
}
