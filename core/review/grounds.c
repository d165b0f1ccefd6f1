#include "core/review/grounds.h"

static VmLabel favour(const float *posteriors)
{
    if (posteriors[VM_LABEL_VOICED] > 0.5F)
        return VM_LABEL_VOICED;
    return posteriors[VM_LABEL_SILENT] > posteriors[VM_LABEL_UNVOICED] ? VM_LABEL_SILENT
                                                                       : VM_LABEL_UNVOICED;
}

static VmGrounds explain_departure(const VmStretch *stretch, VmLabel analysed)
{
    if (stretch->state == VM_STATE_EDITED)
        return VM_GROUNDS_EDITED;
    if (stretch->label == analysed)
        return VM_GROUNDS_NEIGHBOURS;
    return stretch->state == VM_STATE_CHECKED ? VM_GROUNDS_CHECKED : VM_GROUNDS_EARLIER;
}

VmExplanation vm_explain_label(const VmLabels *labels, const VmAnalysis *analysis, gint64 sample,
                               int rate_hz)
{
    const VmStretch *stretch = &vm_labels_get_stretches(labels)[vm_labels_find(labels, sample)];
    const float *posteriors =
        analysis->posteriors[vm_pitch_track_nearest_frame(analysis->pitch, sample, rate_hz)];
    VmExplanation explanation = {VM_GROUNDS_LIKELIEST, posteriors, favour(posteriors)};
    if (stretch->label != explanation.favoured)
        explanation.grounds = explain_departure(stretch, vm_labels_at(analysis->labels, sample));
    else if (posteriors[VM_LABEL_VOICED] > posteriors[stretch->label])
        explanation.grounds = VM_GROUNDS_UNDER_HALF;
    return explanation;
}
