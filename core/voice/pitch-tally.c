#include "core/voice/pitch-tally.h"

#define USUAL_PITCH_HZ 150

void vm_pitch_tally_add(VmPitchTally *tally, const VmLabels *labels, const VmPitchTrack *pitch,
                        int rate_hz, VmSpan span, int weight)
{
    const VmStretch *stretches = vm_labels_get_stretches(labels);
    const gsize last = vm_labels_find(labels, span.end);
    for (gsize i = vm_labels_find(labels, span.start); i <= last; i++) {
        const VmSpan part = vm_span_intersect(stretches[i].span, span);
        if (stretches[i].label != VM_LABEL_VOICED || vm_span_is_empty(part))
            continue;
        const VmSpan frames = vm_pitch_track_frames_in(pitch, part, rate_hz);
        for (gint64 frame = frames.start; frame < frames.end; frame++)
            tally->counts[lroundf(pitch->hz[frame])] += weight;
        tally->n_voiced += weight * vm_span_length(frames);
    }
}

double vm_pitch_tally_find_median_hz(const VmPitchTally *tally)
{
    if (tally->n_voiced == 0)
        return USUAL_PITCH_HZ;
    int hz = 0;
    for (gint64 n_lower = tally->counts[0]; 2 * n_lower < tally->n_voiced;
         n_lower += tally->counts[hz])
        hz++;
    return hz;
}
