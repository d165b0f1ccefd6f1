#include "core/synthesis/sounding.h"

#include "core/dsp/taper.h"

float *vm_sounding_new(const VmFrames *frames, VmSpan span)
{
    float *sounding = g_new(float, vm_span_length(span));
    for (int i = 1; i + 1 < frames->n; i++) {
        const VmFrame *frame = &frames->at[i];
        const gboolean silent = frame->label == VM_LABEL_SILENT;
        const float before = frame[-1].label != VM_LABEL_SILENT;
        const float after = frame[1].label != VM_LABEL_SILENT;
        const VmSpan part = vm_span_intersect(
            span, (VmSpan){(gint64)ceil(frame->start), (gint64)ceil(frame[1].start)});
        if (!silent || before + after == 0) {
            for (gint64 s = part.start; s < part.end; s++)
                sounding[s - span.start] = !silent;
            continue;
        }
        for (gint64 s = part.start; s < part.end; s++) {
            const float along = (float)(((double)s - frame->start) / frame->length);
            sounding[s - span.start] =
                before * vm_rise(1 - 2 * along) + after * vm_rise(2 * along - 1);
        }
    }
    return sounding;
}
