#include "core/analysis/labels/learned.h"

#include "core/analysis/labels/trained.h"

#define MOST_ODDS_PER_WEAKNESS 20.0F

void vm_learned_weigh(const VmContext *context, VmSpan span, VmOdds *odds)
{
    const VmNetwork *network = vm_trained_voicing();
    const VmSpan seen = vm_span_widen(span, vm_network_reach(network));
    g_autofree VmFeatures *features = g_new(VmFeatures, vm_span_length(seen));
    vm_features_read(context, seen, features);
    vm_network_run(network, (const float *)features, (int)vm_span_length(span), (float *)odds);

    /* The network suspects every leap, but a singer's is plain in the frame itself. */
    for (gint64 i = span.start; i < span.end; i++, odds++) {
        const float weakness = MAX(1 - context->path->chosen[i].strength, FLT_EPSILON);
        odds->off_pitch = MIN(odds->off_pitch, logf(MOST_ODDS_PER_WEAKNESS * weakness));
    }
}
