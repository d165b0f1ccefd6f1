#include "core/synthesis/trajectory.h"

/* How far into its period a filter is reached. */
#define KNOT_PHASE 0.1

static double knot_position(const VmFrame *frame)
{
    return frame->start + KNOT_PHASE * frame->length;
}

/* The filter to use on each frame. Silence keeps the last sound's, which rings out, until the
 * period before the next sound. */
static const float **choose_filters(const VmFrames *frames)
{
    const float **filters = g_new(const float *, frames->n);
    for (int i = 0; i < frames->n; i++) {
        const VmFrame *frame = &frames->at[i];
        if (frame->label != VM_LABEL_SILENT)
            filters[i] = frame->filter;
        else if (i + 1 < frames->n && frame[1].label != VM_LABEL_SILENT)
            filters[i] = frame[1].filter;
        else
            filters[i] = i > 0 ? filters[i - 1] : frame->filter;
    }
    return filters;
}

VmLattice *vm_trajectory_new(const VmFrames *frames, VmSpan span, int hop, double leak)
{
    VmLattice *lattice = vm_lattice_new(frames->order, hop, (int)(vm_span_length(span) / hop));
    g_autofree const float **filters = choose_filters(frames);
    int i = 0;
    for (int knot = 0; knot <= lattice->n_hops; knot++) {
        const double position = (double)(span.start + (gint64)knot * hop);
        while (knot_position(&frames->at[i + 1]) <= position)
            i++;
        const double from = knot_position(&frames->at[i]);
        const float along = (float)((position - from) / (knot_position(&frames->at[i + 1]) - from));
        float *k = vm_lattice_knot(lattice, knot);
        for (int m = 0; m < frames->order; m++)
            k[m] = filters[i][m] + along * (filters[i + 1][m] - filters[i][m]);
    }
    vm_lattice_prepare(lattice, leak);
    return lattice;
}
