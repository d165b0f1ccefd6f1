#include "core/analysis/learned.h"

#include "core/analysis/model.h"

void vm_learned_weigh(const VmContext *context, VmSpan span, VmOdds *odds)
{
    const VmNetwork *network = vm_model_voicing();
    const VmSpan seen = vm_span_widen(span, vm_network_reach(network));
    g_autofree VmFeatures *features = g_new(VmFeatures, vm_span_length(seen));
    vm_features_read(context, seen, features);
    vm_network_run(network, (const float *)features, (int)vm_span_length(span), (float *)odds);
}
